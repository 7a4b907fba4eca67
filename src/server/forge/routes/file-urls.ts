import { posix } from 'node:path'
import { cors } from 'hono/cors'
import type { FileQuery, FileUrl } from '../../../api/contract/files.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_FILE_BYTES } from '../../../model/limits.ts'
import type { Resource } from '../../../model/resource.ts'
import { encodePath } from '../../../model/urls.ts'
import { activeInstallations } from '../../apps/installations/active.ts'
import { openRepo } from '../../core/access.ts'
import { isDisabled } from '../../core/accounts.ts'
import type { Deps } from '../../core/deps.ts'
import type { Repo, RepoObject, User } from '../../core/forge.ts'
import { createRouter } from '../../core/router.ts'
import { targetsInView } from '../../pages/modules/view.ts'
import { commitAt } from './content.ts'
import { contentTypeOf } from './content-type.ts'
import { createFileTickets, type FileTicket } from './file-tickets.ts'
import { pathAfter, sendRepoFile } from './send-file.ts'

interface Reader extends Pick<FileTicket, 'app'> {
  resource: Resource
  viewer: User | undefined
}

/**
 * Gives out and serves the addresses of `host.fileUrl`, which have the form `BASE/TICKET/PATH`. A
 * frame's requests carry no cookie, so the ticket stands in for the viewer. It is a part of the path
 * and not of the query, so that relative references keep it. Mount `routes` at `base`.
 */
export function createFileUrls({ store, forge }: Deps<'store' | 'forge'>, base: string) {
  const tickets = createFileTickets(store)
  const segmentsToTicket = new URL(base).pathname.split('/').length

  async function issue({ resource, viewer, app }: Reader, query: FileQuery): Promise<FileUrl> {
    if (resource.kind !== 'repo' || resource.owner === undefined)
      throw new OrielError('invalid-argument', 'Only a repository has files.')
    const names = { owner: resource.owner, repo: resource.name }
    const repo = await openRepo(forge, names, viewer)
    const commit = await commitAt(repo, query.revision)
    if (!commit) throw new OrielError('not-found', `${repo.fullName} has no files yet.`)
    const path = posix.join('.', query.path).replace(/^\.\/?$/, '')
    await requireFile(repo, commit, path)

    const ticket = { ...names, commit, viewerId: viewer?.id ?? '', app }
    const { sealed, expiresAt } = await tickets.seal(ticket)
    return { url: `${base}/${sealed}/${encodePath(path)}`, expiresAt }
  }

  /** An address stops working as soon as its viewer loses the right, or its app is switched off. */
  async function reopen({ viewerId, app, ...names }: FileTicket): Promise<Repo> {
    const viewer = await findViewer(viewerId)
    const running = app && (await activeInstallations(store, targetsInView(app.on, viewer)))
    if (running?.every(({ id }) => id !== app?.installation))
      throw new OrielError('not-found', 'The app is no longer enabled on this page.')
    return openRepo(forge, names, viewer && (await forge.confirmUser(viewer)))
  }

  async function findViewer(id: string): Promise<User | undefined> {
    if (!id || (await isDisabled(store, id))) return undefined
    return store
      .selectFrom('users')
      .select(['id', 'username'])
      .where('id', '=', id)
      .executeTakeFirst()
  }

  const routes = createRouter()
    .use(cors({ allowMethods: ['GET', 'HEAD'], exposeHeaders: ['*'], maxAge: 7200 }))
    .get('/:ticket/:path{[^]+}', async (c) => {
      const ticket = await tickets.open(c.req.param('ticket'))
      const repo = await reopen(ticket)
      const path = pathAfter(c.req.url, segmentsToTicket)
      c.header('cache-control', 'no-store')
      const file = await requireFile(repo, ticket.commit, path)
      return sendRepoFile(c, repo.contents, file, {
        'content-type': await contentTypeOf(repo.contents, file, path),
        'cross-origin-resource-policy': 'cross-origin',
        // A stylesheet would otherwise send its address to each site that it loads from.
        'referrer-policy': 'no-referrer',
      })
    })

  return { issue, routes }
}

async function requireFile(repo: Repo, commit: string, path: string): Promise<RepoObject> {
  const file = await repo.contents.find(commit, path)
  if (!file) throw new OrielError('not-found', `${repo.fullName} has no file "${path}".`)
  if (file.type !== 'file')
    throw new OrielError('invalid-argument', `"${path || '/'}" is a folder, and not a file.`)
  if (file.size <= MAX_FILE_BYTES) return file
  throw new OrielError(
    'too-large',
    `"${path}" is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`,
  )
}
