import { join, sep } from 'node:path'
import { OrielError } from '../../../model/error.ts'
import { approveOwner, ensureOwner, findOwner, toUser } from '../../core/accounts.ts'
import type { User } from '../../core/forge.ts'
import { namesIn, removeFolder } from '../../lib/files.ts'
import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { gitContents } from './contents.ts'
import { checkNewRepo, initManaged } from './create.ts'
import { createIdentifier, type IdentifyOptions } from './identity.ts'
import { isManaged, markPublic } from './markers.ts'
import { findMissingRepos } from './missing.ts'
import { createOwners } from './owners.ts'
import { createRepoFinder, type RepoFolder, type RepoOnDisk } from './repo-finder.ts'
import { setRight } from './rights.ts'
import type { GitForge, GitRepo } from './types.ts'

/**
 * The built-in forge: git repositories on disk, with their users and collaborators in the store.
 * New repositories are created in the first of `folders`.
 */
export function createGitForge(
  store: Store,
  folders: [RepoFolder, ...RepoFolder[]],
  operator: string,
): GitForge {
  const finder = createRepoFinder(folders, operator)
  const identifyRepo = createIdentifier(store, finder)
  const owners = createOwners(store, folders[0].folder, operator)

  async function open(onDisk: RepoOnDisk, options?: IdentifyOptions): Promise<GitRepo> {
    const contents = gitContents(onDisk.gitDir)
    const owner = await owners.ownerOf(onDisk)
    return { ...onDisk, id: await identifyRepo(onDisk, options), ownerId: owner.id, contents }
  }

  async function manages({ gitDir }: Pick<RepoOnDisk, 'gitDir'>): Promise<boolean> {
    const isIn = ({ folder }: RepoFolder) => join(gitDir).startsWith(join(folder, sep))
    return !folders.find(isIn)?.isReadOnly && isManaged(gitDir)
  }

  async function grantsOf(viewer: User | undefined) {
    if (!viewer) return []
    return store
      .selectFrom('collaborators')
      .innerJoin('repos', 'repos.id', 'collaborators.repoId')
      .select(['repos.id', 'repos.fullName'])
      .where('userId', '=', viewer.id)
      .execute()
  }

  const forge: GitForge = {
    ensureUser: (username) => approveOwner(store, username),
    confirmUser: async (user) => user,
    manages,

    async findUser(username) {
      const user = await findOwner(store, username)
      if (user) return toUser(user)
      if ((await finder.list(username)).length === 0) return undefined
      return { id: (await ensureOwner(store, username)).id, username }
    },

    async accessTo(resource, viewer) {
      if (resource.kind === 'repo') {
        const repo = await forge.findRepo(resource.owner, resource.name)
        const right = repo ? await forge.rightOn(repo, viewer) : 'none'
        if (!repo || right === 'none') return undefined
        return { id: repo.id, ownerId: repo.ownerId, name: repo.fullName, right }
      }
      const user = await forge.findUser(resource.owner)
      if (!user) return undefined
      const right = (await owners.actsFor(viewer, user.id)) ? 'admin' : 'read'
      return { id: user.id, ownerId: user.id, name: user.username, right }
    },

    // An empty folder counts too, since it may be a mount point.
    async ownerNames() {
      const entries = await Promise.all(folders.map(({ folder }) => namesIn(folder)))
      return entries.flat().filter((name) => !finder.locate(operator, name))
    },

    async findRepo(owner, name) {
      const onDisk = finder.find(owner, name)
      return onDisk && open(onDisk)
    },

    async listRepos(viewer, owner, range) {
      const granted = new Map((await grantsOf(viewer)).map(({ id, fullName }) => [fullName, id]))
      const isOperator = await owners.isOperator(viewer)
      const administers = async (repo: RepoOnDisk) =>
        (isOperator || viewer?.username === repo.owner) &&
        owners.actsFor(viewer, (await owners.ownerOf(repo)).id)
      const readable = []
      for (const repo of await finder.list(owner)) {
        const { gitDir: _, ...summary } = repo
        const grantedId = granted.get(repo.fullName)
        const isVisible = repo.isPublic || (await administers(repo))
        if (isVisible || (grantedId && grantedId === (await open(repo)).id)) readable.push(summary)
      }
      return range ? readable.slice(range.skip, range.skip + range.limit) : readable
    },

    async managedRepos() {
      const managed = []
      for (const repo of await finder.list()) {
        try {
          if (await manages(repo)) managed.push(await open(repo))
        } catch (err) {
          log.error({ err, repo: repo.fullName }, 'A repository could not be read.')
        }
      }
      return managed
    },

    missingRepos: () => findMissingRepos(store, finder, identifyRepo),

    async createRepo({ username }, name, algorithm) {
      checkNewRepo(name, (await finder.list(username)).length)
      await initManaged(join(folders[0].folder, username, `${name}.git`), algorithm)
      const created = finder.find(username, name)
      if (!created) throw new OrielError('conflict', `${username} cannot own repositories here.`)
      return open(created, { isNew: true })
    },

    async setPublic({ owner, name, gitDir }, isPublic) {
      await markPublic(gitDir, isPublic)
      if (!isPublic && finder.locate(owner, name)?.isPublic)
        throw new OrielError('conflict', 'The operator has made its whole folder public.')
    },

    deleteRepo: (repo) => removeFolder(repo.gitDir),

    async rightOn(repo, viewer) {
      if (await owners.actsFor(viewer, repo.ownerId)) return 'admin'
      const grant =
        viewer &&
        (await store
          .selectFrom('collaborators')
          .select('right')
          .where((where) => where.and({ repoId: repo.id, userId: viewer.id }))
          .executeTakeFirst())
      return grant?.right ?? (repo.isPublic ? 'read' : 'none')
    },

    setRight: (repo, user, right, author) => setRight(store, repo, user, right, author),
  }
  return forge
}
