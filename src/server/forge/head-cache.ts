import { readdirSync, readFileSync, statSync } from 'node:fs'
import { LRUCache } from 'lru-cache'
import type { Head } from '../../api/contract/repos.ts'
import { orEmpty } from './folders.ts'

const heads = new LRUCache<string, { stamp: string; head: Head | null }>({ max: 10_000 })

/** Asks git for the head only when the files that decide it have changed, by whatever means. */
export async function cachedHead(
  gitDir: string,
  askGit: () => Promise<Head | null>,
): Promise<Head | null> {
  const known = heads.get(gitDir)
  const stamp = headStamp(gitDir)
  if (known && known.stamp === stamp) return known.head
  const head = await askGit()
  if (stamp) heads.set(gitDir, { stamp, head })
  return head
}

/**
 * Changes whenever the head may have. Undefined where `gitDir` only points to the repository, as in
 * a linked work tree. It does not yield: handing these calls to a thread costs ten times as much.
 */
export function headStamp(gitDir: string): string | undefined {
  const last = heads.get(gitDir)?.head
  const read = (name: string) => orEmpty(() => readFileSync(`${gitDir}/${name}`, 'utf8'))
  const version = (name: string) =>
    orEmpty(() => {
      const found = statSync(`${gitDir}/${name}`, { throwIfNoEntry: false })
      return found ? `${found.ino} ${found.size} ${found.mtimeMs}` : ''
    })

  const pointer = read('HEAD')
  if (!pointer) return undefined
  // The two differ when HEAD names a branch that does not exist, and another stands in.
  const branches = new Set([/^ref: refs\/heads\/(.+)/.exec(pointer)?.[1], last?.branch])
  // A failed read is slow, so only a file that is there is read.
  const readIfThere = (name: string) => version(name) && read(name)
  return [
    pointer,
    ...[...branches].filter(Boolean).map((branch) => readIfThere(`refs/heads/${branch}`)),
    readIfThere('reftable/tables.list'),
    version('refs/heads'),
    version('packed-refs'),
    // An empty repository's first branch may have any name.
    last === null && orEmpty(() => readdirSync(`${gitDir}/refs/heads`, { recursive: true }).join()),
  ].join(' ')
}
