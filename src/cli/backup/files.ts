import { isUtf8 } from 'node:buffer'
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { UNFINISHED_FOLDER } from '../../server/store/data-folder/layout.ts'
import { follow, ifAbsent, LOST_AND_FOUND } from '../paths.ts'
import { MANIFEST } from './manifest.ts'
import { type CopyEntry, copyTree, inside } from './tree.ts'

/** The database is copied separately, and the files beside it belong to a running server. */
const DATABASE = /^oriel\.db(-\w+)?$/
/** These files describe one particular folder, and would be wrong in its copy. */
const NEVER_COPIED = ['database.json', MANIFEST, UNFINISHED_FOLDER]
/** A name from `tempPathFor`, which marks something that is being created or deleted. */
const TEMPORARY = /\.[\da-f-]{36}\.tmp$/
const PACKAGE_FILES = /(^|\/)[\da-f]{24}\/files$/

/** Paths from the top of the data folder. */
interface GitFolders {
  /** The git folders, which the caller still has to copy. */
  gitDirs: string[]
  /** Repositories whose `.git` is a file that points to their history. */
  linkedWorkTrees: string[]
}

/** Copies a data folder, except for its database and its git folders. */
export async function copyFiles(dataDir: string, to: string): Promise<GitFolders> {
  const found: GitFolders = { gitDirs: [], linkedWorkTrees: [] }

  async function takesOver(folder: CopyEntry): Promise<boolean> {
    // git cannot be given a path that is not UTF-8, so such a folder is copied as plain files.
    if (folder.path === '' || folder.path === 'repos' || !isUtf8(folder.from)) return false
    if (PACKAGE_FILES.test(folder.path)) await copyVerbatim(folder)
    else if (await isGitDir(folder)) found.gitDirs.push(folder.path)
    else return copyIfWorkTree(folder)
    return true
  }

  async function copyIfWorkTree(folder: CopyEntry): Promise<boolean> {
    const dotGit = await follow(inside(folder.from, '.git')).catch(ifAbsent)
    if (!dotGit) return false
    await copyVerbatim(folder, dotGit.isDirectory() ? '.git' : undefined)
    if (dotGit.isDirectory()) found.gitDirs.push(join(folder.path, '.git'))
    else if (folder.path.startsWith('repos/')) found.linkedWorkTrees.push(folder.path)
    return true
  }

  await copyTree(Buffer.from(dataDir), Buffer.from(to), { skips, takesOver })
  return found
}

function skips({ path }: CopyEntry): boolean {
  const isLostAndFound = `/${path}`.endsWith(`/${LOST_AND_FOUND}`)
  return (
    isLostAndFound || NEVER_COPIED.includes(path) || DATABASE.test(path) || TEMPORARY.test(path)
  )
}

/** In a package or a work tree, links and odd names are a user's content, and are kept. */
const copyVerbatim = ({ from, to }: CopyEntry, except?: string) =>
  copyTree(from, to, { skips: ({ path }) => path === except, keepsLink: () => true })

async function isGitDir({ path, from }: CopyEntry): Promise<boolean> {
  const names = await readdir(from).catch(ifAbsent)
  const has = (name: string) => names?.includes(name) ?? false
  // A `.git` folder without its HEAD or its objects counts too, so that git reports the damage.
  return path.endsWith('.git') ? has('HEAD') || has('objects') : has('HEAD') && has('objects')
}
