import type { Right } from '../../../model/rights.ts'
import type { JsonText } from './json-text.ts'

/** How `repoProgress.report` starts if the deployment was refused. */
export const REFUSED_DEPLOY = 'warning: nothing was deployed. '

/** Repositories. */
export interface RepoTables {
  /** A stable id for each repository, and what recognizes it after a rename or a restore. */
  repos: {
    id: string
    /** Null once another repository has taken the name. */
    fullName: string | null
    /** The name under which it was last seen, even if that name is taken. */
    lastName: string | null
    formerNames: JsonText | null
    /** The path at which it was last seen. */
    gitDir: string | null
    /** Identifies the folder on disk, whatever it is called. */
    fingerprint: string | null
    /** The fingerprint of the folder that a copy replaced, in case that folder comes back. */
    previousFingerprint: string | null
    /** The head commit that it was last seen with. */
    witness: string | null
    /** The first commits of its history, which older copies have too. */
    roots: JsonText | null
    missingSince: string | null
  }
  /** The rights that users have been given on other people's repositories. */
  collaborators: { repoId: string; userId: string; right: Right }
  /** How far the server has got with announcing a repository's pushes and deploying its app. */
  repoProgress: {
    repoId: string
    gitDir: string
    /** The branches and tags whose pushes were announced. */
    refs: JsonText
    /** The commit last considered for deploying. Null while the repository is private or empty. */
    source: string | null
    /** The default branch when `source` was last seen on it. */
    branch: string | null
    appKey: string | null
    /** The result of deploying `source`, in words for whoever pushed it. */
    report: string
  }
}
