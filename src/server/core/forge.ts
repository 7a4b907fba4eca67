import type { Readable } from 'node:stream'
import type { Commit, Head, RepoSummary, TreeEntry } from '../../api/contract/repos.ts'
import type { Right } from '../../model/rights.ts'

export interface User {
  id: string
  username: string
}

export interface Repo extends RepoSummary {
  /** Stays the same through a rename or a restore, and is never reused for another repository. */
  id: string
  ownerId: string
  contents: RepoContents
}

export interface RepoObject {
  hash: string
  type: 'directory' | 'file'
  size: number
  /** Set on a symbolic link, which is a file that holds its target. */
  isLink?: boolean
}

export interface CommitDetails {
  message: string
  email: string
  parents: string[]
}

export interface RepoContents {
  /** The default branch and its commit, or null if the repository is empty. */
  head(): Promise<Head | null>
  /** The commit that a branch, tag or hash names. */
  resolve(revision: string): Promise<string | undefined>
  /** The hash of every branch and tag, by its full name. */
  refs(): Promise<Record<string, string>>
  commits(from: string, range: { skip: number; limit: number }): Promise<Commit[]>
  /** Returns the details by hash. A commit that does not exist is left out. */
  details(hashes: string[]): Promise<Map<string, CommitDetails>>
  find(commit: string, path: string): Promise<RepoObject | undefined>
  list(directory: RepoObject): Promise<TreeEntry[]>
  read(file: RepoObject): Readable
}

/**
 * What Oriel needs to know about the product that it serves: its users, repositories and rights.
 * With `OwnRepo`, an implementation can add fields to a repository for its own use.
 */
export interface Forge<OwnRepo extends Repo = Repo> {
  findUser(username: string): Promise<User | undefined>
  /** Finds or creates an approved account, which owns its name's folders. Pass a trusted name. */
  ensureUser(username: string): Promise<User>
  /** Whether `viewer` is that owner, or is an operator and nobody can sign in as that owner. */
  actsFor(viewer: User | undefined, ownerId: string): Promise<boolean>
  /** The names that own repositories or are reserved for them, with or without an account. */
  ownerNames(): Promise<string[]>
  findRepo(owner: string, name: string): Promise<OwnRepo | undefined>
  /** The repositories that `viewer` may read, by name. */
  listRepos(viewer: User | undefined, owner?: string): Promise<RepoSummary[]>
  rightOn(repo: Repo, viewer: User | undefined): Promise<Right>
}
