import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { LRUCache } from 'lru-cache'
import type { Head } from '../../api/contract/repos.ts'

const heads = new LRUCache<string, { stamp: string; head: Head | null }>({ max: 10_000 })

/** Asks git for the head only when the files that decide it have changed, by whatever means. */
export async function cachedHead(
  gitDir: string,
  askGit: () => Promise<Head | null>,
): Promise<Head | null> {
  const known = heads.get(gitDir)
  const stamp = await stampOf(gitDir, known?.head?.branch)
  if (known && known.stamp === stamp) return known.head
  const head = await askGit()
  // An empty repository's first branch may have any name, so no file would tell of it.
  if (stamp && head) heads.set(gitDir, { stamp, head })
  return head
}

/** Undefined where `gitDir` only points to the repository, as in a linked work tree. */
async function stampOf(gitDir: string, lastBranch?: string | null): Promise<string | undefined> {
  const read = (name: string) => readFile(join(gitDir, name), 'utf8').catch(() => '')
  const version = (name: string) =>
    stat(join(gitDir, name), { bigint: true }).then(
      ({ ino, size, mtimeNs }) => `${ino} ${size} ${mtimeNs}`,
      () => '',
    )

  const pointer = await read('HEAD')
  if (!pointer) return undefined
  // The two differ when HEAD names a branch that does not exist, and another stands in.
  const branches = new Set([/^ref: refs\/heads\/(.+)/.exec(pointer)?.[1], lastBranch])
  const parts = await Promise.all([
    ...[...branches].filter(Boolean).map((branch) => read(`refs/heads/${branch}`)),
    read('reftable/tables.list'),
    version('refs/heads'),
    version('packed-refs'),
  ])
  return [pointer, ...parts].join('\0')
}
