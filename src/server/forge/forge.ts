import type { Readable } from 'node:stream'
import type {
  Collaborator,
  Commit,
  Head,
  RepoSummary,
  TreeEntry,
} from '../../api/contract/repos.ts'
import type { Right } from '../../model/rights.ts'

export interface User {
  id: string
  username: string
}

export interface Repo extends RepoSummary {
  /** Follows the repository through a rename or a restore, and never passes to an unrelated one. */
  id: string
  ownerId: string
  gitDir: string
  contents: RepoContents
}

/** A repository that was seen before, and whose folder cannot be found now. */
export interface MissingRepo {
  id: string
  lastName: string | null
  /** Where it was last seen, and what told its folder from others. */
  gitDir: string | null
  fingerprint: string | null
  /** Null until a sweep has marked it. */
  missingSince: string | null
}

export interface GitObject {
  hash: string
  type: 'directory' | 'file'
  size: number
  /** Set on a symbolic link, which is a file that holds its target. */
  isLink?: boolean
}

export type HashAlgorithm = 'sha1' | 'sha256'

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
  /** By hash. A commit that is gone is left out. */
  details(hashes: string[]): Promise<Map<string, CommitDetails>>
  find(commit: string, path: string): Promise<GitObject | undefined>
  list(directory: GitObject): Promise<TreeEntry[]>
  read(file: GitObject): Readable
}

/** All that Oriel knows of the product's repositories, users and rights. */
export interface Forge {
  findUser(username: string): Promise<User | undefined>
  /** The account of a name that is beyond doubt. It owns every folder of that name. */
  ensureUser(username: string): Promise<User>
  /** Whether `viewer` is that owner, or is the operator and the owner has no account. */
  actsFor(viewer: User | undefined, ownerId: string): Promise<boolean>
  /** The names of the owners' folders. An empty one counts, since it may be a mount point. */
  ownerFolders(): Promise<string[]>
  findRepo(owner: string, name: string): Promise<Repo | undefined>

  /** The repositories that `viewer` may read, by name. */
  listRepos(viewer: User | undefined, owner?: string): Promise<RepoSummary[]>
  rightOn(repo: Repo, viewer: User | undefined): Promise<Right>
  setRight(repo: Repo, user: User, right: Right): Promise<void>
  collaborators(repo: Pick<Repo, 'id'>): Promise<Collaborator[]>
  /** The repositories that Oriel made or was handed. It writes into no other. */
  managedRepos(): Promise<Repo[]>
  /** Compares all that it knows with the disk, and gives what it cannot find there. */
  missingRepos(): Promise<MissingRepo[]>
  /** Makes an empty, private one. */
  createRepo(owner: User, name: string, algorithm?: HashAlgorithm): Promise<Repo>
  setPublic(repo: Repo, isPublic: boolean): Promise<void>
  /** Deletes the repository itself. What the store knows of it is left to the caller. */
  deleteRepo(repo: Repo): Promise<void>
}
