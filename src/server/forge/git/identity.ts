import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { fingerprintOf, fingerprintsOf, isUnique } from './fingerprint.ts'
import type { RepoFinder, RepoOnDisk } from './repo-finder.ts'
import {
  findByFingerprint,
  findByName,
  findByPreviousFingerprint,
  hasData,
  type RepoRecord,
  saveRecord,
} from './repo-records.ts'
import {
  commitsOf,
  isUpToDate,
  type RepoSnapshot,
  recordOf,
  sharesHistory,
  takeSnapshot,
} from './snapshot.ts'

export interface IdentifyOptions {
  /** Oriel has just created the repository, so it cannot be a copy of another. */
  isNew?: boolean
  /** Checks whether it is a copy of a missing repository, even if its record is up to date. */
  mayBeCopy?: boolean
  /** The fingerprints of every repository on disk, if the caller already has them. */
  present?: Set<string>
}

export type IdentifyRepo = (repo: RepoOnDisk, options?: IdentifyOptions) => Promise<string>

export const fingerprintsOfAll = (repos: RepoOnDisk[]) =>
  new Set(repos.flatMap(({ gitDir }) => fingerprintsOf(gitDir)))

/**
 * Gives each repository a lasting id without writing into it. Installations, their data and
 * collaborators all refer to that id.
 *
 * 1. The id stays with its folder, however that is renamed.
 * 2. While the folder is gone, the id passes to a copy: a folder with one of the repository's
 *    names, a shared history, and no data of its own. If the original returns, so does the id.
 * 3. Any other folder gets a new id.
 */
export function createIdentifier(store: Store, finder: RepoFinder): IdentifyRepo {
  const inFlight = new Map<string, Promise<string>>()

  async function findOriginal(
    snapshot: RepoSnapshot,
    own: RepoRecord | undefined,
    present?: Set<string>,
  ) {
    const displaced = await findByPreviousFingerprint(store, snapshot.fingerprints)
    const candidates = displaced ? [displaced] : []
    for (const record of await findByName(store, snapshot.fullName)) {
      if (record.id === own?.id) continue
      present ??= fingerprintsOfAll(await finder.list())
      if (!present.has(record.fingerprint ?? '')) candidates.push(record)
    }
    if (candidates.length === 0 || (own && (await hasData(store, own.id)))) return undefined

    let empty: RepoRecord | undefined
    for (const record of candidates) {
      // That both are empty is weak evidence, so it counts only for a folder with no record yet.
      if ((own && !snapshot.head) || !(await sharesHistory(record, snapshot))) continue
      if (await hasData(store, record.id)) return record
      empty ??= record
    }
    return own ? undefined : empty
  }

  async function reconcile(
    snapshot: RepoSnapshot,
    matched: RepoRecord | undefined,
    { isNew, present }: IdentifyOptions,
  ) {
    const own = matched && !isNew && (await isSameFolder(matched, snapshot)) ? matched : undefined
    const original = isNew ? undefined : await findOriginal(snapshot, own, present)
    const old = original ?? own
    if (old && isUpToDate(old, snapshot)) return old.id

    const record = await recordOf(snapshot, old)
    await saveRecord(store, record, matched?.id === record.id ? undefined : matched?.id)
    if (original || old?.missingSince) {
      const where = { repo: snapshot.fullName, gitDir: snapshot.gitDir }
      log.warn(where, 'A repository is back, with its apps and collaborators.')
    }
    return record.id
  }

  /** A symbolic link to a repository is a second name for it, and must not look like a rename. */
  function isAlias({ fullName }: RepoRecord, snapshot: RepoSnapshot): boolean {
    if (!fullName || fullName === snapshot.fullName) return false
    const [owner = '', name = ''] = fullName.split('/')
    const named = finder.locate(owner, name)
    return !!named && fingerprintOf(named.gitDir) === snapshot.fingerprints[0]
  }

  async function identify(repo: RepoOnDisk, options: IdentifyOptions): Promise<string> {
    const snapshot = await takeSnapshot(repo)
    const matched = await findByFingerprint(store, snapshot.fingerprints)
    if (matched && isAlias(matched, snapshot)) return matched.id
    if (matched && isUpToDate(matched, snapshot) && !options.mayBeCopy) return matched.id

    // A page makes several requests at once, and they share one walk of the history.
    const key = JSON.stringify(snapshot)
    const pending =
      inFlight.get(key) ?? reconcile(snapshot, matched, options).finally(() => inFlight.delete(key))
    inFlight.set(key, pending)
    return pending
  }

  return (repo, options = {}) =>
    identify(repo, options).catch(async (err) => {
      // Saving can fail because the database takes no writes, or because another process has just
      // recorded the same folder. In both cases the record that exists is good enough to read by.
      const fingerprints = fingerprintsOf(repo.gitDir)
      const record = await findByFingerprint(store, fingerprints)
      if (!record || !(isUnique(fingerprints[0]) || isUpToDate(record, await takeSnapshot(repo))))
        throw err
      log.warn({ err, repo: repo.fullName }, 'A repository’s record could not be updated.')
      return record.id
    })
}

async function isSameFolder(matched: RepoRecord, snapshot: RepoSnapshot): Promise<boolean> {
  if (isUnique(snapshot.fingerprints[0]) || commitsOf(matched).length === 0) return true
  return sharesHistory(matched, snapshot)
}
