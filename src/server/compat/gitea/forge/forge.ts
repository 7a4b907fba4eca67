import { z } from 'zod'
import type { RepoSummary } from '../../../../api/contract/repos.ts'
import { OrielError } from '../../../../model/error.ts'
import type { Right } from '../../../../model/rights.ts'
import { toUser } from '../../../core/accounts.ts'
import type { Forge, Repo, ResourceAccess, User } from '../../../core/forge.ts'
import type { Store } from '../../../store/tables.ts'
import { type Asker, type GiteaApi, isGiteaName } from '../api/client.ts'
import { collect } from '../api/paging.ts'
import { GiteaRepo, GiteaRepos, GiteaUser } from '../api/shapes.ts'
import { giteaFiles } from './files.ts'
import { giteaHistory } from './history.ts'
import { createPeople, type People, type Person } from './people.ts'
import { fullNameOf, giteaNumberOf, recordRepo, repoIdOf, selectGiteaRecords } from './records.ts'

const OrgPermissions = z.object({ is_owner: z.boolean() })
const Version = z.object({})

export interface GiteaForge extends Forge {
  people: People
  findRepoById(id: string): Promise<Repo | undefined>
}

/** A forge that keeps nothing of its own, and asks Gitea who may see and do what. */
export function createGiteaForge(store: Store, api: GiteaApi, giteaUrl: string): GiteaForge {
  const people = createPeople(store, api, giteaUrl)

  const getUser = async (name: string, asker: Asker) =>
    isGiteaName(name) ? api.get(GiteaUser, `/users/${name}`, asker) : undefined

  const getRepo = async (owner: string, name: string, asker: Asker) =>
    isGiteaName(owner) && isGiteaName(name)
      ? api.get(GiteaRepo, `/repos/${owner}/${name}`, asker)
      : undefined

  async function findUser(name: string): Promise<User | undefined> {
    const found = await getUser(name, 'site')
    return found && people.record(found)
  }

  async function open(found: GiteaRepo, isPublic: boolean): Promise<Repo> {
    const id = await recordRepo(store, found)
    const base = `/repos/${fullNameOf(found)}`
    const history = giteaHistory(api, id, base, found.default_branch)
    const contents = { ...history, ...giteaFiles(api, id, base) }
    const ownerId = (await people.record(found.owner)).id
    return { ...summaryOf(found, isPublic), id, ownerId, contents }
  }

  /** Many settings can hide a repository, so it is public only if Gitea shows it to a stranger. */
  async function findRepo(owner: string, name: string): Promise<Repo | undefined> {
    const shown = await getRepo(owner, name, 'anonymous')
    const found = shown ?? (await getRepo(owner, name, 'site'))
    return found && open(found, Boolean(shown?.permissions.pull))
  }

  async function accessToRepo(owner: string, name: string, asker: Asker) {
    const found = await getRepo(owner, name, asker)
    const right = found ? rightIn(found) : 'none'
    if (!found || right === 'none') return undefined
    const ownerId = (await people.record(found.owner)).id
    return { id: await recordRepo(store, found), ownerId, name: fullNameOf(found), right }
  }

  async function accessToProfile(name: string, asker: Person | 'site' | 'anonymous') {
    const found = await getUser(name, asker)
    if (!found) return undefined
    const owner = await people.record(found)
    const isAdmin = typeof asker === 'string' ? asker === 'site' : await administers(asker, owner)
    const right: Right = isAdmin ? 'admin' : 'read'
    return { id: owner.id, ownerId: owner.id, name: owner.username, right }
  }

  async function administers(person: Person, owner: User): Promise<boolean> {
    if (person.isSiteAdmin || person.id === owner.id) return true
    const path = `/users/${person.username}/orgs/${owner.username}/permissions`
    return Boolean((await api.get(OrgPermissions, path, person))?.is_owner)
  }

  /** An installation acts as the owner of what it is on, and an organisation cannot sign in. */
  async function identify(viewer: User | undefined, owner: string | undefined) {
    const person = await people.confirm(viewer)
    if (person) return person
    const isOwner = viewer?.id && owner && (await findUser(owner))?.id === viewer.id
    return isOwner ? 'site' : 'anonymous'
  }

  const accessTo: Forge['accessTo'] = async (resource, viewer) => {
    const asker = await identify(viewer, resource.owner)
    const access: ResourceAccess | undefined = await (resource.kind === 'repo'
      ? accessToRepo(resource.owner, resource.name, asker)
      : accessToProfile(resource.owner, asker))
    // A former name leads on to a repository that its owner has given away.
    return asker === 'site' && access?.ownerId !== viewer?.id ? undefined : access
  }

  return {
    people,
    findUser,
    findRepo,
    accessTo,
    ownerNames: async () => [],

    async ensureUser(name) {
      const person = await people.confirm(await findUser(name))
      if (person) return toUser(person)
      throw new OrielError('not-found', `Nobody can sign in to Gitea as "${name}".`)
    },

    async confirmUser(user) {
      const person = await people.confirm(user)
      return person && toUser(person)
    },

    async rightOn({ id, owner, name }, viewer) {
      const access = await accessTo({ kind: 'repo', owner, name }, viewer)
      return access?.id === id ? access.right : 'none'
    },

    async findRepoById(id) {
      const found = await api.get(GiteaRepo, `/repositories/${giteaNumberOf(id)}`, 'site')
      if (!found || repoIdOf(found) !== id) return undefined
      const shown = await getRepo(found.owner.login, found.name, 'anonymous')
      return open(found, shown?.id === found.id && shown.permissions.pull)
    },

    async listRepos(viewer, owner, range) {
      const asker = await identify(viewer, owner)
      const ownerId = owner && (await getUser(owner, asker))?.id
      if (owner && !ownerId) return []
      const path = `/repos/search?sort=alpha${ownerId ? `&uid=${ownerId}&exclusive=true` : ''}`
      const repos = await collect(api.pages(GiteaRepos, path, asker), range)
      const letsStrangersIn = Boolean(await api.get(Version, '/version', 'anonymous'))
      return repos.map((repo) =>
        summaryOf(repo, letsStrangersIn && !repo.private && repo.owner.visibility === 'public'),
      )
    },

    async missingRepos() {
      await people.requireFullView()
      const records = await selectGiteaRecords(store).orderBy('lastName').execute()
      const all = await collect(api.pages(GiteaRepos, '/repos/search?sort=id', 'site'))
      const listed = new Set(all.map(repoIdOf))
      const missing = []
      // A deletion while the list was read shifts its pages, so each absence is checked by itself.
      for (const record of records.filter(({ id }) => !listed.has(id)))
        if (!(await this.findRepoById(record.id))) missing.push(record)
      return missing
    },
  }
}

function rightIn({ permissions: { admin, push, pull } }: GiteaRepo): Right {
  if (admin) return 'admin'
  if (push) return 'write'
  return pull ? 'read' : 'none'
}

function summaryOf(repo: GiteaRepo, isPublic: boolean): RepoSummary {
  const { owner, name, description } = repo
  return { owner: owner.login, name, fullName: fullNameOf(repo), description, isPublic }
}
