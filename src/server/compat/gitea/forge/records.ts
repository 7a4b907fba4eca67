import { saveRecord } from '../../../forge/git/repo-records.ts'
import type { Store } from '../../../store/tables.ts'
import { type GiteaRepo, lastingId, numberIn } from '../api/shapes.ts'

const PREFIX = 'gitea-repo-'

export const repoIdOf = ({ id, created_at }: Pick<GiteaRepo, 'id' | 'created_at'>) =>
  PREFIX + lastingId(id, created_at)

export const isGiteaRepoId = (id: string) => id.startsWith(PREFIX)

/** The id that Gitea has for the repository. */
export const giteaNumberOf = (repoId: string) => numberIn(repoId.slice(PREFIX.length))

export const fullNameOf = ({ owner, name }: GiteaRepo) => `${owner.login}/${name}`

export const selectGiteaRecords = (store: Store) =>
  store.selectFrom('repos').selectAll('repos').where('id', 'like', `${PREFIX}%`)

/** Notes a repository's name, by which deployments, the console and `oriel prune` know it. */
export async function recordRepo(store: Store, repo: GiteaRepo): Promise<string> {
  const [id, fullName] = [repoIdOf(repo), fullNameOf(repo)]
  const known = await selectGiteaRecords(store).where('id', '=', id).executeTakeFirst()
  if (known?.fullName === fullName && !known.missingSince) return id
  await saveRecord(store, {
    id,
    fullName,
    lastName: fullName,
    missingSince: null,
    // The rest recognizes a folder on the disk.
    formerNames: null,
    gitDir: null,
    fingerprint: null,
    previousFingerprint: null,
    witness: null,
    roots: null,
  })
  return id
}
