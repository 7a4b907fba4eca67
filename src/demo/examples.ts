import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import { readDescriptor } from '../formats/index.ts'
import { whyMismatched } from '../model/mismatch.ts'
import type { Resource } from '../model/resource.ts'
import { enableApp } from '../server/apps/installations/installations.ts'
import { publishApp } from '../server/apps/publishing/publish.ts'
import { openResource } from '../server/core/access.ts'
import type { Actor } from '../server/core/callers.ts'
import type { Deps } from '../server/core/deps.ts'
import { folderOf } from '../server/packages/bundled/examples.ts'
import { helpdeskOrigin, SUPPORT_INBOX } from './helpdesk.ts'
import { findFile, redirectToSdk, replaceDefaultOrigin, sendFile } from './static-site.ts'

const ATLAS: Resource = { kind: 'repo', owner: 'maintainer', name: 'atlas' }
const PROFILES: Resource[] = [
  { kind: 'profile', owner: 'maintainer' },
  { kind: 'profile', owner: 'contributor' },
]

/** Each folder of `examples/` that the demo serves, and where a new demo enables it. */
const EXAMPLES = new Map<string, Resource[]>([
  ['insights', [ATLAS]],
  ['hello', [ATLAS]],
  ['checklist', [ATLAS]],
  ['contributors', [ATLAS]],
  ['csv', [ATLAS]],
  ['activity', PROFILES],
  ['paper', []],
  ['code-search', []],
  ['push-log', []],
  ['desk-deadline', [SUPPORT_INBOX]],
  ['desk-replies', []],
])

const FOREIGN_DESCRIPTORS = ['bitbucket-app.xml', 'atlassian-connect.json']

/** Serves each example at `NAME.localhost`, which to a browser is another site than the host. */
export function exampleSites({ settings }: Deps<'settings'>): MiddlewareHandler {
  const host = new URL(settings.origin)
  return async (c, next) => {
    const name = new URL(c.req.url).hostname.replace(/\.localhost$/, '')
    if (!EXAMPLES.has(name)) return next()
    const { pathname } = new URL(c.req.url)
    return redirectToSdk(c, host) ?? sendFile(c, await findFile(folderOf(name), pathname), host)
  }
}

/** Runs at every start, as the port may differ. An example turned off or removed stays so. */
export async function registerExamples(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  operator: Actor,
): Promise<void> {
  const { store, forge, settings } = deps
  const hasHelpdesk = Boolean(helpdeskOrigin(settings))
  const keys = await store
    .selectFrom('appKeys')
    .leftJoin('apps', 'apps.key', 'appKeys.key')
    .select(['appKeys.key', 'apps.id'])
    .execute()

  for (const [name, targets] of EXAMPLES) {
    const app = await readExample(name, new URL(settings.origin))
    if (keys.some(({ key, id }) => key === app.key && !id)) continue
    // The user's own declaration may have replaced the helpdesk's.
    if (app.product && (!hasHelpdesk || whyMismatched(app, settings.products))) continue
    const { listing, isNew } = await publishApp(deps, app, operator, { isPreapproved: true })
    // One of the user's products may have inboxes too.
    const products = settings.products.filter(({ key }) => key === app.product)
    const scope = { forge, settings: { ...settings, products } }
    // The examples are on plain http, which a host behind HTTPS cannot enable.
    for (const target of isNew && settings.origin.startsWith('http:') ? targets : []) {
      await enableApp(deps, await openResource(scope, target, operator), listing)
    }
  }
}

async function readExample(name: string, host: URL) {
  const files = await readdir(folderOf(name))
  const file = FOREIGN_DESCRIPTORS.find((name) => files.includes(name)) ?? 'oriel-app.json'
  const sourceUrl = `http://${name}.localhost:${host.port}/${file}`
  const text = replaceDefaultOrigin(await readFile(join(folderOf(name), file), 'utf8'), host)
  const { app, diagnostics } = readDescriptor(Buffer.from(text), { sourceUrl })
  if (!app) throw new Error(`examples/${name}/${file} is invalid: ${JSON.stringify(diagnostics)}`)
  return app
}
