// The names of things in a data folder.
import { join, resolve } from 'node:path'

/** Holds a backup or a restore while it is made. Its target may be a mount point, so this is inside. */
export const UNFINISHED = 'unfinished.tmp'

export const reposFolderIn = (dataDir: string) => resolve(dataDir, 'repos')
export const packagesFolderIn = (dataDir: string) => resolve(dataDir, 'packages')

/** Holds all that Oriel keeps in a repository. Having it is what makes a repository managed. */
export const OWN_FOLDER = 'oriel'

export const settingsFileIn = (gitDir: string) => join(gitDir, OWN_FOLDER, 'hooks.json')
