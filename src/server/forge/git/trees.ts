import type { TreeEntry } from '../../../api/contract/repos.ts'
import type { RepoObject } from '../../core/forge.ts'
import { runGit } from '../../lib/git.ts'
import { ENTRY_TYPES, LINK_MODE } from '../../lib/git-objects.ts'
import { createObjectCache } from '../../lib/object-cache.ts'
import { byName, decodePath } from './names.ts'
import { explainPartialClone, isPartialClone, lookUpObjects, requireObject } from './objects.ts'

/** A row of `ls-tree -z`: mode, type, hash and name. */
const TREE_ROW = /(\d+) (\w+) (\w+)\t([^\0]*)\0/g

interface GitTreeEntry {
  hash: string
  type: TreeEntry['type']
  isLink?: boolean
}

const trees = createObjectCache<Map<string, GitTreeEntry>>(16_000_000, ({ size }) => size * 150)
const sizes = createObjectCache<number[]>(4_000_000, ({ length }) => length * 8)
const paths = createObjectCache<string[]>(32_000_000, ({ length }) => length * 100)

/** `hash` is a tree's or a commit's. */
function entriesOf(gitDir: string, hash: string): Promise<Map<string, GitTreeEntry>> {
  return trees(`${gitDir}\0${hash}`, async () => {
    const { output } = await runGit(gitDir, ['ls-tree', '-z', '--full-tree', hash])
    const rows = [...output.toString('latin1').matchAll(TREE_ROW)]
    return byName(
      rows.map(([, mode, type = '', hash = '', name = '']) => [
        name,
        {
          hash,
          type: ENTRY_TYPES[type as keyof typeof ENTRY_TYPES] ?? 'file',
          isLink: mode === LINK_MODE,
        },
      ]),
    )
  }).catch((error) => explainPartialClone(gitDir, error))
}

/** `key` is the hash of the one file, or of the directory that holds `files`. */
function sizesOf(gitDir: string, key: string, files: GitTreeEntry[]): Promise<number[]> {
  return sizes(`${gitDir}\0${key}`, async () => {
    const hashes = files.map(({ hash }) => hash)
    const objects = await lookUpObjects(gitDir, hashes)
    const found = []
    for (const [index, hash] of hashes.entries())
      found.push((objects[index] ?? (await requireObject(gitDir, hash))).size)
    return found
  })
}

/** Walks down from the root, so a file is absent only if its directory was read and lacks it. */
export async function findObject(
  gitDir: string,
  commit: string,
  path: string,
): Promise<RepoObject | undefined> {
  let entry: GitTreeEntry | undefined = { hash: commit, type: 'directory' }
  for (const name of path.split('/').filter(Boolean)) {
    if (entry?.type !== 'directory') return undefined
    entry = (await entriesOf(gitDir, entry.hash)).get(name)
  }
  if (!entry || entry.type === 'submodule') return undefined
  if (entry.type === 'directory') return { hash: entry.hash, type: 'directory', size: 0 }
  const [size = 0] = await sizesOf(gitDir, entry.hash, [entry]).catch((error) =>
    explainPartialClone(gitDir, error),
  )
  return { ...entry, type: 'file', size }
}

export async function listDirectory(gitDir: string, { hash }: RepoObject): Promise<TreeEntry[]> {
  const entries = await entriesOf(gitDir, hash)
  const files = [...entries.values()].filter(({ type }) => type === 'file')
  const found = await sizesOf(gitDir, hash, files).catch(async (error): Promise<number[]> => {
    // A partial clone knows the names of the files that it lacks, but not their sizes.
    if (await isPartialClone(gitDir)) return []
    throw error
  })
  const sizeOf = new Map(files.map((file, index) => [file, found[index]]))
  return [...entries].map(([name, entry]) => ({
    name,
    type: entry.type,
    size: sizeOf.get(entry) ?? null,
  }))
}

/** The path of every file in a commit, in git's order. */
export function listFiles(gitDir: string, commit: string): Promise<string[]> {
  return paths(`${gitDir}\0${commit}`, async () => {
    const { output } = await runGit(gitDir, ['ls-tree', '-rz', '--full-tree', commit])
    return [...output.toString('latin1').matchAll(TREE_ROW)]
      .filter(([, , type]) => type === 'blob')
      .map(([, , , , path = '']) => decodePath(path))
  })
}
