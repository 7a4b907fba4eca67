import { randomUUID } from 'node:crypto'
import type { Store } from '../store/tables.ts'
import type { Forge, Repo, User } from './forge.ts'
import { gitContents } from './git-contents.ts'
import { createIdentifier } from './identity.ts'
import { createShelves, type RepoOnDisk, type Shelf } from './shelves.ts'

/** The forge over real git repositories in folders. Users and collaborators live in the store. */
export function createGitForge(store: Store, folders: Shelf[], operator: string): Forge {
  const shelves = createShelves(folders, operator)
  const identify = createIdentifier(store)
  const userNamed = (username: string) =>
    store.selectFrom('users').selectAll().where('username', '=', username)

  async function ensureUser(username: string): Promise<User> {
    const existing = await userNamed(username).executeTakeFirst()
    if (existing) return existing
    await store
      .insertInto('users')
      .values({ id: randomUUID(), username })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    return userNamed(username).executeTakeFirstOrThrow()
  }

  async function open(onDisk: RepoOnDisk): Promise<Repo> {
    const { gitDir, ...summary } = onDisk
    const contents = gitContents(gitDir)
    const owner = await ensureUser(summary.owner)
    return { ...summary, id: await identify(onDisk, contents), ownerId: owner.id, contents }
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

  return {
    ensureUser,

    async findUser(username) {
      const user = await userNamed(username).executeTakeFirst()
      if (user) return user
      const ownsRepos = (await shelves.list(username)).length > 0
      return ownsRepos ? ensureUser(username) : undefined
    },

    async findRepo(owner, name) {
      const onDisk = await shelves.find(owner, name)
      return onDisk && open(onDisk)
    },

    async listRepos(viewer, owner) {
      const granted = new Map((await grantsOf(viewer)).map(({ id, fullName }) => [fullName, id]))
      const readable = []
      for (const repo of await shelves.list(owner)) {
        const { gitDir: _, ...summary } = repo
        const grantedId = granted.get(repo.fullName)
        const isOpen = repo.isPublic || repo.owner === viewer?.username
        if (isOpen || (grantedId && grantedId === (await open(repo)).id)) readable.push(summary)
      }
      return readable
    },

    async rightOn(repo, viewer) {
      if (viewer?.id === repo.ownerId) return 'admin'
      const grant =
        viewer &&
        (await store
          .selectFrom('collaborators')
          .select('right')
          .where((where) => where.and({ repoId: repo.id, userId: viewer.id }))
          .executeTakeFirst())
      return grant?.right ?? (repo.isPublic ? 'read' : 'none')
    },

    async setRight(repo, user, right) {
      const key = { repoId: repo.id, userId: user.id }
      if (right === 'none') {
        await store
          .deleteFrom('collaborators')
          .where((where) => where.and(key))
          .execute()
        return
      }
      await store
        .insertInto('collaborators')
        .values({ ...key, right })
        .onConflict((conflict) => conflict.columns(['userId', 'repoId']).doUpdateSet({ right }))
        .execute()
    },
  }
}
