import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { fingerprintsOf } from './fingerprint.ts'
import { fingerprintsOfAll, type IdentifyRepo } from './identity.ts'
import type { RepoFinder } from './repo-finder.ts'
import { namesOf, type RepoRecord } from './repo-records.ts'

/** Updates every record from the disk, and returns the records whose folders are missing. */
export async function findMissingRepos(
  store: Store,
  finder: RepoFinder,
  identify: IdentifyRepo,
): Promise<RepoRecord[]> {
  const selectAll = store.selectFrom('repos').selectAll().orderBy('lastName')
  // The records are read first, or a repository created in between would seem to be missing.
  const records = await selectAll.execute()
  const repos = await finder.list()
  const present = fingerprintsOfAll(repos)
  const isGone = ({ fingerprint }: RepoRecord) => !present.has(fingerprint ?? '')

  const known = new Set(records.flatMap((each) => [each.fingerprint, each.previousFingerprint]))
  const missingNames = new Set(records.filter(isGone).flatMap(namesOf))
  for (const repo of repos) {
    const mayBeCopy = missingNames.has(repo.fullName)
    if (!mayBeCopy && !fingerprintsOf(repo.gitDir).some((each) => known.has(each))) continue
    await identify(repo, { mayBeCopy, present }).catch((err) =>
      log.error({ err, repo: repo.fullName }, 'A repository could not be read.'),
    )
  }

  const before = new Map(records.map(({ id, fingerprint }) => [id, fingerprint]))
  return (await selectAll.execute()).filter(
    (record) => isGone(record) && before.get(record.id) === record.fingerprint,
  )
}
