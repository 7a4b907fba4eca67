// The names of things in a data folder.
import { join, resolve } from 'node:path'

/** Holds a backup or restore in progress. It is inside the target, which may be a mount point. */
export const UNFINISHED_FOLDER = 'unfinished.tmp'

export const reposFolderIn = (dataDir: string) => resolve(dataDir, 'repos')
export const packagesFolderIn = (dataDir: string) => resolve(dataDir, 'packages')
export const keyFileIn = (dataDir: string) => resolve(dataDir, 'secret.key')
export const giteaFileIn = (dataDir: string) => resolve(dataDir, 'gitea.json')

/** The folder for Oriel's own files in a repository. A repository that has it is managed. */
export const ORIEL_FOLDER = 'oriel'

export const hookSettingsFileIn = (gitDir: string) => join(gitDir, ORIEL_FOLDER, 'hooks.json')
