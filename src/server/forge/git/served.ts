import { createInterface } from 'node:readline'
import { addAbortSignal } from 'node:stream'
import { GIT_TIMEOUT_MS, streamGit } from '../../lib/git.ts'
import { lookUpObjects } from './objects.ts'
import { mayBeHash, readHead, readRefs, resolveRevision } from './refs.ts'

// Oriel serves the history of the branches, the tags and the head. git would hand out any object
// to whoever gives its hash, such as a stash, or a commit that a forced push took back.

/** The commit that `revision` names, if it is served. */
export async function resolveServed(gitDir: string, revision: string): Promise<string | undefined> {
  const commit = await resolveRevision(gitDir, revision)
  return commit && mayBeHash(revision) && (await findUnserved(gitDir, [commit]))
    ? undefined
    : commit
}

/** One of `hashes` that is not served, if there is any. */
export async function findUnserved(gitDir: string, hashes: string[]): Promise<string | undefined> {
  const unconfirmed = new Set(hashes)
  const head = (await readHead(gitDir))?.commit
  if (head) unconfirmed.delete(head)
  if (unconfirmed.size === 0) return undefined
  for (const tip of Object.values(await readRefs(gitDir))) unconfirmed.delete(tip)
  if (unconfirmed.size === 0) return undefined

  const objects = await lookUpObjects(gitDir, [...unconfirmed])
  const absent = [...unconfirmed].find((_, index) => !objects[index])
  if (absent) return absent

  // A client's partial clone also asks for trees and files, which take far longer to list.
  const depth = objects.every((object) => object?.type === 'commit')
    ? []
    : ['--objects', '--no-object-names', '--missing=allow-any']
  const tips = ['--branches', '--tags', ...(head ? [head] : [])]
  const history = streamGit(gitDir, ['rev-list', ...depth, ...tips, '--'])
  addAbortSignal(AbortSignal.timeout(GIT_TIMEOUT_MS), history)
  try {
    for await (const hash of createInterface(history)) {
      if (unconfirmed.delete(hash) && unconfirmed.size === 0) break
    }
  } finally {
    history.destroy()
  }
  return [...unconfirmed][0]
}
