import { randomUUID } from 'node:crypto'
import { log } from '../../lib/log.ts'
import { fingerprintsOf } from './fingerprint.ts'
import { hasAnyCommit, rootsOf } from './history.ts'
import { readHead } from './refs.ts'
import type { RepoOnDisk } from './repo-finder.ts'
import { namesOf, parseList, type RepoRecord } from './repo-records.ts'

const MAX_ROOTS = 100
const MAX_FORMER_NAMES = 20

/** A repository's folder as it is now. */
export interface RepoSnapshot extends Pick<RepoOnDisk, 'owner' | 'fullName' | 'gitDir'> {
  fingerprints: [string, string]
  /** The head's commit, or null if the repository is empty. */
  head: string | null
}

export async function takeSnapshot({ owner, fullName, gitDir }: RepoOnDisk): Promise<RepoSnapshot> {
  const fingerprints = fingerprintsOf(gitDir)
  const head = (await readHead(gitDir))?.commit ?? null
  return { owner, fullName, gitDir, fingerprints, head }
}

export function isUpToDate(record: RepoRecord, snapshot: RepoSnapshot): boolean {
  return (
    record.fullName === snapshot.fullName &&
    record.gitDir === snapshot.gitDir &&
    record.fingerprint === snapshot.fingerprints[0] &&
    record.witness === snapshot.head &&
    record.roots !== null &&
    record.missingSince === null
  )
}

/** The commits that identify a copy: an older copy has the roots, and a shallow one the head. */
export function commitsOf({ witness, roots }: RepoRecord): string[] {
  return [...(witness ? [witness] : []), ...parseList(roots)]
}

/** A record that never had a commit matches only an empty repository. */
export async function sharesHistory(record: RepoRecord, snapshot: RepoSnapshot): Promise<boolean> {
  const commits = commitsOf(record)
  return commits.length > 0 ? hasAnyCommit(snapshot.gitDir, commits) : !snapshot.head
}

/** The record for `snapshot`. It keeps the id, the former names and the roots of `old`. */
export async function recordOf(
  snapshot: RepoSnapshot,
  old: RepoRecord | undefined,
): Promise<RepoRecord> {
  const { owner, fullName, gitDir, fingerprints, head } = snapshot
  // A past owner must not get the apps back by putting a copy under the old name.
  const formerNames = (old ? namesOf(old) : [])
    .filter((name) => name !== fullName && name.startsWith(`${owner}/`))
    .slice(0, MAX_FORMER_NAMES)
  return {
    id: old?.id ?? randomUUID(),
    fullName,
    lastName: fullName,
    formerNames: formerNames.length > 0 ? JSON.stringify(formerNames) : null,
    gitDir,
    fingerprint: fingerprints[0],
    previousFingerprint: old ? displacedFingerprint(snapshot, old) : null,
    witness: head,
    roots: JSON.stringify(await allRoots(snapshot, old)),
    missingSince: null,
  }
}

/** When a copy takes over a record, the original's fingerprint is kept until it returns. */
function displacedFingerprint({ fingerprints }: RepoSnapshot, old: RepoRecord) {
  const { fingerprint, previousFingerprint } = old
  if (previousFingerprint && fingerprints.includes(previousFingerprint)) return null
  return fingerprint && !fingerprints.includes(fingerprint) ? fingerprint : previousFingerprint
}

/** Roots that a forced push has replaced are kept, since older backups still have them. */
async function allRoots({ gitDir, fullName, head }: RepoSnapshot, old: RepoRecord | undefined) {
  const known = parseList(old?.roots ?? null)
  const since = (known.length > 0 && old?.witness) || undefined
  if (!head || head === since) return known
  try {
    return [...new Set([...known, ...(await rootsOf(gitDir, head, since))])].slice(0, MAX_ROOTS)
  } catch (err) {
    log.warn({ err, repo: fullName }, 'A repository’s first commits could not be read.')
    return known
  }
}
