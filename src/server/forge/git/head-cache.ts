import { readdirSync, readFileSync, statSync } from 'node:fs'
import { LRUCache } from 'lru-cache'
import type { Head } from '../../../api/contract/repos.ts'
import { readOrEmpty } from '../../lib/files.ts'

const heads = new LRUCache<string, { version: string; head: Head | null }>({ max: 10_000 })

/** Runs git only when the files that decide the head have changed, whoever changed them. */
export async function cachedHead(
  gitDir: string,
  askGit: () => Promise<Head | null>,
): Promise<Head | null> {
  const cached = heads.get(gitDir)
  const version = headVersion(gitDir)
  if (cached && cached.version === version) return cached.head
  const head = await askGit()
  if (version) heads.set(gitDir, { version, head })
  return head
}

/**
 * A text that changes whenever the head may have. Undefined where the deciding files are unknown,
 * as in a linked work tree. It is synchronous, as the thread pool costs more than these reads.
 */
export function headVersion(gitDir: string): string | undefined {
  const pointer = read(`${gitDir}/HEAD`)
  if (!pointer) return undefined
  const [, branch] = /^ref: refs\/heads\/([^\n\ufffd]+)\n?$/.exec(pointer) ?? []
  // HEAD names something other than a branch, or a branch whose name is not UTF-8.
  if (!branch && pointer.startsWith('ref:')) return undefined
  // Usually the branch is a loose ref, with a file that overrides all the others.
  const loose = branch ? read(`${gitDir}/refs/heads/${branch}`) : ''
  if (loose && !loose.startsWith('ref:')) return pointer + loose

  const last = heads.get(gitDir)?.head
  // A percent-encoded branch name is not the name of the branch's file.
  if (last?.branch?.includes('%')) return undefined
  return [
    pointer,
    // When HEAD names a branch that does not exist, the head is that of a fallback branch.
    last?.branch && read(`${gitDir}/refs/heads/${last.branch}`),
    read(`${gitDir}/reftable/tables.list`),
    fileVersion(`${gitDir}/refs/heads`),
    fileVersion(`${gitDir}/packed-refs`),
    // An empty repository's first branch may have any name.
    last === null &&
      readOrEmpty(() => readdirSync(`${gitDir}/refs/heads`, { recursive: true }).join()),
  ].join(' ')
}

const read = (path: string) => readOrEmpty(() => readFileSync(path, 'utf8'))

/** Changes when a file does, or when a folder gains or loses an entry. Empty if `path` is absent. */
export function fileVersion(path: string): string {
  return readOrEmpty(() => {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : ''
  })
}
