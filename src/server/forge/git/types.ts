import type { Right } from '../../../model/rights.ts'
import type { Author } from '../../core/audit.ts'
import type { Forge, Repo, User } from '../../core/forge.ts'

export interface GitRepo extends Repo {
  gitDir: string
}

/** A repository as a route's parameters name it. */
export type RepoNames = { owner: string; repo: string }

export type HashAlgorithm = 'sha1' | 'sha256'

/** The built-in forge, which also creates, changes and deletes repositories. */
export interface GitForge extends Forge<GitRepo> {
  setRight(repo: Repo, user: User, right: Right, author: Author): Promise<void>
  /** Whether Oriel created a repository or `--managed-repos` named it. It writes into no other. */
  manages(repo: GitRepo): Promise<boolean>
  managedRepos(): Promise<GitRepo[]>
  /** Creates an empty, private repository. */
  createRepo(owner: User, name: string, algorithm?: HashAlgorithm): Promise<GitRepo>
  setPublic(repo: GitRepo, isPublic: boolean): Promise<void>
  /** Deletes the repository's folder. The caller deletes its rows in the store. */
  deleteRepo(repo: GitRepo): Promise<void>
}
