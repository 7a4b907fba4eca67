import type { Readable } from 'node:stream'
import type { Commit, Head, RepoSummary, TreeEntry } from '../../api/contract/repos.ts'
import type { ForgeResource } from '../../model/resource.ts'
import type { Right } from '../../model/rights.ts'
import type { Tables } from '../store/tables.ts'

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

/** A part of a list. */
export interface Range {
  skip: number
  limit: number
}

/** A repository or a profile that a viewer may see, and their right on it. */
export interface ResourceAccess {
  id: string
  ownerId: string
  /** As the forge spells it. */
  name: string
  right: Right
}

export interface RepoContents {
  /** The default branch and its commit, or null if the repository is empty. */
  head(): Promise<Head | null>
  /** The commit that a branch, tag or hash names. */
  resolve(revision: string): Promise<string | undefined>
  /** Like `resolve`, but only for a commit that the repository's readers may ask for. */
  resolveServed(revision: string): Promise<string | undefined>
  /** False also if `ancestor` is no longer in the repository. */
  descendsFrom(commit: string, ancestor: string): Promise<boolean>
  /** The hash of every branch and tag, by its full name. */
  refs(): Promise<Record<string, string>>
  /** `from` is a commit, or `A..B` for those of B that A lacks. */
  commits(from: string, range: Range): Promise<Commit[]>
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
  /** The user under their present name, or undefined if the forge no longer lets them in. */
  confirmUser(user: User): Promise<User | undefined>
  /** Undefined if there is no such resource, or `viewer` may not see it. */
  accessTo(resource: ForgeResource, viewer: User | undefined): Promise<ResourceAccess | undefined>
  /** The names that own repositories or are reserved for them, with or without an account. */
  ownerNames(): Promise<string[]>
  findRepo(owner: string, name: string): Promise<OwnRepo | undefined>
  /** The repositories that `viewer` may read, by name. */
  listRepos(viewer: User | undefined, owner?: string, range?: Range): Promise<RepoSummary[]>
  rightOn(repo: Repo, viewer: User | undefined): Promise<Right>
  /** The recorded repositories that the forge no longer has. Throws if it cannot tell. */
  missingRepos(): Promise<Tables['repos'][]>
}
