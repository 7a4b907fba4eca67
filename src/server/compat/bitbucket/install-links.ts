import * as contract from '../../../api/contract/connect.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { appendQuery } from '../../../model/query.ts'
import { parseUrl } from '../../../model/urls.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { refuseIfBlocked } from '../../apps/catalog/keys.ts'
import { requireReviewed } from '../../apps/installations/held-updates.ts'
import { enableApp } from '../../apps/installations/installations.ts'
import { publishApp } from '../../apps/publishing/publish.ts'
import { readFromUrl } from '../../apps/publishing/read-descriptor.ts'
import { removeApp } from '../../apps/publishing/remove.ts'
import { openTarget, requireRight } from '../../core/access.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import { createRouter } from '../../core/router.ts'
import { findActive } from './connections.ts'
import { hashOf } from './qsh.ts'
import { signUrl } from './sign.ts'

/** The API behind the install page at `/site/addons/authorize`. */
export function installLinkRoutes(deps: Deps) {
  const { store, forge } = deps
  return createRouter()
    .openapi(contract.readInstallLink, async (c) => {
      signedIn(c.var.viewer)
      const { app, listing, digest } = await findLinkedApp(deps, c.req.valid('json'))
      return c.json({ app, publisher: listing?.publisher, digest }, 200)
    })
    .openapi(contract.acceptInstallLink, async (c) => {
      const admin = signedIn(c.var.viewer)
      const link = c.req.valid('json')
      const target = await openTarget(forge, link.target, admin)
      requireRight(target.right, 'admin', admin)
      const { app, digest, listing: listed } = await findLinkedApp(deps, link)
      requireReviewed(app.name, [{ revision: digest }], link.digest)

      const { listing, isWaiting, undo } = listed
        ? { listing: listed, isWaiting: false, undo: undefined }
        : await publishWithUndo(deps, app, admin)
      if (isWaiting) return c.json({ isWaiting }, 202)
      const { redirect } = await enableApp(deps, target, listing, admin).catch(async (error) => {
        await undo?.()
        throw error
      })
      if (!link.redirect_uri) return c.json({ redirect }, 200)
      const connection = await findActive(store, listing.id, target)
      const back = connection
        ? appendQuery(link.redirect_uri, { client_key: connection.clientKey })
        : link.redirect_uri
      return c.json({ redirect: await signUrl({ connection, app }, back) }, 200)
    })
}

/** If the catalog has the app, that version is used, because only its publisher may update it. */
async function findLinkedApp(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  link: contract.InstallLink,
) {
  const { descriptor_uri: source, addon_key: key, redirect_uri: redirect } = link
  if (!source && !key)
    throw new OrielError('invalid-argument', 'The link needs "descriptor_uri" or "addon_key".')
  const read = source ? (await readFromUrl(deps, source)).app : undefined
  const wantedKey = read?.key ?? key ?? ''
  await refuseIfBlocked(deps.store, wantedKey)
  const listing = read
    ? await getApp(deps.store, read.key).catch(ignoreNotFound)
    : await getApp(deps.store, wantedKey)
  if (read && listing && read.baseUrl !== listing.baseUrl) {
    throw new OrielError(
      'conflict',
      `The key "${read.key}" belongs to an app at another address, published by ${listing.publisher}.`,
    )
  }
  const app = (listing ?? read) as App
  if (redirect && !isUnder(redirect, app.baseUrl))
    throw new OrielError(
      'invalid-argument',
      'The "redirect_uri" must lie under the app’s "baseUrl".',
    )
  return { app, listing, digest: hashOf(JSON.stringify(app)) }
}

function isUnder(address: string, baseUrl = ''): boolean {
  const [url, base] = [new URL(address), parseUrl(baseUrl)]
  return (
    url.origin === base?.origin && `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, '/'))
  )
}

/** Publishes an app. `undo` removes every trace of it, for when its first install fails. */
async function publishWithUndo(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  app: App,
  admin: Actor,
) {
  const { store } = deps
  const key = app.key.toLowerCase()
  const reserved = await store.selectFrom('appKeys').select('key').where('key', '=', key).execute()
  const { listing, isNew, isWaiting } = await publishApp(deps, app, admin)

  async function undo(): Promise<void> {
    const taken = await store
      .selectFrom('installations')
      .select('id')
      .where('appId', '=', listing.id)
      .executeTakeFirst()
    if (taken || !isNew) return
    await removeApp(deps, key, admin)
    if (reserved.length > 0) return
    // Whoever takes the key next must not get secrets that this publisher has seen.
    await store.deleteFrom('appCredentials').where('appKey', '=', key).execute()
    await store.deleteFrom('appKeys').where('key', '=', key).execute()
  }
  return { listing, isWaiting, undo }
}
