import type { Deps } from '../../core/deps.ts'
import type { Settings } from '../../core/settings.ts'
import type { RepoFolder } from './repo-finder.ts'
import type { GitForge } from './types.ts'

export interface GitSettings extends Settings {
  /** Where Oriel makes repositories. */
  reposFolder: string
  /** Repositories, as `owner/name`, that the operator hands over for deploying by push. */
  managedRepos: string[]
  /** The author's repositories, which `oriel dev` adds to the preview's samples. */
  previewFolders: RepoFolder[]
}

interface AllGitDeps extends Deps {
  forge: GitForge
  settings: GitSettings
}

/** Like `Deps`, for code that works only with the built-in git forge. */
export type GitDeps<Name extends keyof AllGitDeps = keyof AllGitDeps> = Pick<AllGitDeps, Name>

/** What `catchUp` depends on, and therefore all code that may cause a deployment. */
export type DeployDeps = GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>
