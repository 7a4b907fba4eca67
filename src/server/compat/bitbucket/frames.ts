import { randomUUID } from 'node:crypto'
import * as contract from '../../../api/contract/connect.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { OrielError } from '../../../model/error.ts'
import { uuidOf } from '../../../model/objects.ts'
import { hasScope } from '../../../model/permissions.ts'
import { contextFor } from '../../../model/placeholders.ts'
import { appendQuery } from '../../../model/query.ts'
import { inForge } from '../../../model/resource.ts'
import { findInstallationById } from '../../apps/installations/running.ts'
import type { FrameCaller } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from '../../pages/bridge/caller.ts'
import { buildPageContext, findPageRepo } from '../../pages/modules/visit.ts'
import type { Store } from '../../store/tables.ts'
import { findLatest } from './connections.ts'
import { createFrameRequester } from './frame-requests.ts'
import { issueToken, signIfOwn, signUrl } from './sign.ts'

/** Atlassian's `qsh` value for a token that is not bound to one request. */
const ANY_REQUEST = 'context-qsh'

export function connectFrameRoutes(deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>) {
  const { forge } = deps
  const request = createFrameRequester(deps)

  const router = createRouter().openapi(contract.signFrame, async (c) => {
    const caller = await findFrameCaller(deps, c.req.valid('query'), c.var.viewer)
    const { signer, claims, url } = await signModule(deps, caller)
    const { viewer, module } = caller
    const page = {
      ...caller,
      resource: inForge(caller.resource),
      viewer: viewer?.id ? viewer : undefined,
      pageLocation: module.spot,
    }
    const context = contextFor(
      signer.app,
      await buildPageContext(page, await findPageRepo(forge, page)),
    )
    const token = await issueToken(signer, { ...claims, qsh: ANY_REQUEST })
    return c.json({ url, token, context }, 200, { 'cache-control': 'no-store' })
  })

  for (const method of contract.FRAME_METHODS) {
    router.openapi(contract.requestForFrame(method), async (c) => {
      const query = c.req.valid('query')
      const { module, access, viewer } = await findFrameCaller(deps, query, c.var.viewer)
      const { id, appId, app, targetKind, targetId } = await runningVersion(deps.store, module)
      // `access` is included so that a personal app can read whichever page its user has open.
      const targets = [{ kind: targetKind, id: targetId }, access]
      const caller = {
        appId,
        user: viewer?.id ? viewer : undefined,
        scopes: app.scopes ?? [],
        installation: { id, app, targets, isFrame: true },
      }
      const body = method === 'get' ? undefined : await c.req.json().catch(() => undefined)
      return c.json(await request(caller, query.url, { method, body }), 200)
    })
  }
  return router
}

async function runningVersion(store: Store, { installation, app }: FrameCaller['module']) {
  const row = await findInstallationById(store, installation)
  if (!row || !isConnectApp(app))
    throw new OrielError('not-found', 'No Connect app is enabled under that name.')
  return row
}

/** A module's signed URL. Its token names the viewer only if the app has the scope `account`. */
export async function signModule(
  deps: Deps<'store' | 'settings'>,
  { module, viewer }: FrameCaller,
) {
  const { app } = await runningVersion(deps.store, module)
  const latest = await findLatest(deps.store, module.installation)
  const signer = { app, connection: latest?.state === 'active' ? latest : undefined }
  if (app.authentication === 'jwt' && !signer.connection?.sharedSecret) {
    throw new OrielError(
      'conflict',
      'The app has not been sent a secret. An admin has to switch it off and on again.',
    )
  }
  const claims =
    viewer?.id && hasScope(app.scopes ?? [], 'account') ? { sub: uuidOf(viewer.id) } : {}
  if (module.type === 'link' && !module.dialog)
    return { signer, claims, url: await signIfOwn(signer, module.url, claims) }

  // Apps load all.js from `xdm_e`, so it is Oriel's origin even in an embedding product's page.
  const framed = appendQuery(module.url, {
    xdm_c: `channel-${randomUUID()}`,
    xdm_e: deps.settings.origin,
  })
  return { signer, claims, url: await signUrl(signer, framed, claims) }
}
