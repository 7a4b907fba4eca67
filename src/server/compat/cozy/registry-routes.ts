import { z } from 'zod'
import { CHANNELS, type Channel } from '../../../api/contract/releases.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { createRouter, parseInput } from '../../core/router.ts'
import {
  findRelease,
  inChannel,
  offeredReleasesOf,
  type ReleaseRow,
} from '../../packages/records/releases.ts'
import type { Store } from '../../store/tables.ts'
import { toManifest } from './manifest.ts'

const RegistryQuery = z.object({
  limit: z.coerce.number().int().min(1).default(100),
  cursor: z.string().max(128).default(''),
  latestChannelVersion: z.enum(CHANNELS).catch('stable'),
  'filter[type]': z.string().default('webapp'),
})
const MAX_PAGE_SIZE = 200

/** Serves the catalog's releases as a Cozy registry, for store apps and for other hosts. */
export function registryRoutes(store: Store) {
  async function describeApp(slug: string, channel: Channel) {
    const releases = (await offeredReleasesOf(store, slug)).filter(runsInBrowser)
    if (releases.length === 0) return undefined
    const latest = releases.find(inChannel(channel))
    const lowestFirst = releases.toReversed()
    const versionsIn = (name: Channel) =>
      lowestFirst.filter(inChannel(name)).map((row) => row.version)
    const lists = CHANNELS.map((name) => [name, versionsIn(name)])
    const versions = { has_versions: true, ...Object.fromEntries(lists) }
    return { slug, type: 'webapp', versions, latest_version: latest && describeVersion(latest) }
  }

  async function versionOf({ slug, wanted }: { slug: string; wanted: string }) {
    const release = await findRelease(store, slug, wanted)
    if (!release || !runsInBrowser(release)) throw notFound(`release ${wanted} of "${slug}"`)
    return describeVersion(release)
  }

  return createRouter()
    .get('/registry', async (c) => {
      const query = parseInput(RegistryQuery, c.req.query())
      const limit = Math.min(query.limit, MAX_PAGE_SIZE)
      const rows = await store
        .selectFrom('releases')
        .select('appKey')
        .distinct()
        .where('appKey', '>', query.cursor)
        .orderBy('appKey')
        .limit(query['filter[type]'] === 'webapp' ? limit : 0)
        .execute()
      const data = []
      for (const { appKey } of rows) {
        const app = await describeApp(appKey, query.latestChannelVersion)
        if (app) data.push(app)
      }
      return c.json({ data, meta: { count: data.length, next_cursor: rows[limit - 1]?.appKey } })
    })
    .get('/registry/maintenance', (c) => c.json([]))
    .get('/registry/:slug', async (c) => {
      const { latestChannelVersion } = parseInput(RegistryQuery, c.req.query())
      const app = await describeApp(c.req.param('slug'), latestChannelVersion)
      if (!app) throw notFound(`app "${c.req.param('slug')}"`)
      return c.json(app)
    })
    .get('/registry/:slug/:wanted', async (c) => c.json(await versionOf(c.req.param())))
    .get('/registry/:slug/:channel/:version', async (c) => {
      const { slug, channel, version } = c.req.param()
      return c.json(await versionOf({ slug, wanted: version === 'latest' ? channel : version }))
    })
}

const notFound = (what: string) => new OrielError('not-found', `The registry has no ${what}.`)
const appIn = ({ descriptor }: ReleaseRow): App => JSON.parse(descriptor)
const runsInBrowser = (release: ReleaseRow) => !appIn(release).runtime

function describeVersion(release: ReleaseRow) {
  const { appKey: slug, version, download: url, sha256, bytes, createdAt } = release
  const app = appIn(release)
  return {
    ...{ slug, version, url, sha256, type: 'webapp', editor: app.editor, size: String(bytes) },
    ...{ created_at: createdAt, tar_prefix: app.key, manifest: toManifest(app) },
  }
}
