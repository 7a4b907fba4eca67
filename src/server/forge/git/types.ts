import type { Collaborator } from '../../../api/contract/repos.ts'
import type { Right } from '../../../model/rights.ts'
import type { Forge, Repo, User } from '../../core/forge.ts'
import type { Tables } from '../../store/tables.ts'

export interface GitRepo extends Repo {
  gitDir: string
}

/** A repository that was seen before, and whose folder cannot be found now. */
export type MissingRepo = Pick<
  Tables['repos'],
  'id' | 'lastName' | 'gitDir' | 'fingerprint' | 'missingSince'
>

/** A repository as a route's parameters name it. */
export type RepoNames = { owner: string; repo: string }

export type HashAlgorithm = 'sha1' | 'sha256'

/** The built-in forge, which also creates, changes and deletes repositories. */
export interface GitForge extends Forge<GitRepo> {
  setRight(repo: Repo, user: User, right: Right): Promise<void>
  collaborators(repo: Pick<Repo, 'id'>): Promise<Collaborator[]>
  /** The repositories that Oriel made or was handed. It writes into no other. */
  managedRepos(): Promise<GitRepo[]>
  /** Compares all that it knows with the disk, and gives what it cannot find there. */
  missingRepos(): Promise<MissingRepo[]>
  /** Makes an empty, private one. */
  createRepo(owner: User, name: string, algorithm?: HashAlgorithm): Promise<GitRepo>
  setPublic(repo: GitRepo, isPublic: boolean): Promise<void>
  /** Deletes the repository itself. What the store knows of it is left to the caller. */
  deleteRepo(repo: GitRepo): Promise<void>
}
