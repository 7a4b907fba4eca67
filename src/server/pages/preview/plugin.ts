import { buffer } from 'node:stream/consumers'
import * as contract from '../../../api/contract/preview.ts'
import { OrielError } from '../../../model/error.ts'
import { explainModules } from '../../../model/page.ts'
import { rightOf, SAMPLE_RESOURCES, sampleUser } from '../../../model/preview.ts'
import { type Resource, resourceName } from '../../../model/target.ts'
import { withoutCredentials } from '../../../model/urls.ts'
import { openTarget } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import type { Forge } from '../../core/forge.ts'
import { signedIn } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { createSigner, issueIdentity } from '../bridge/identity.ts'
import { createProber } from '../bridge/probe.ts'
import { visitOf } from '../modules/visit.ts'
import { readDraft } from './draft.ts'

const UNSIGNED = { sign: async () => 'preview' }

/** The sample users and repositories of a preview. They share nothing with the real ones. */
export interface Samples {
  forge: Forge
  /** Answers an app's `request(path)` on a sample page. */
  request(
    page: { resource: Resource; viewer: undefined },
    path: string,
  ): Response | Promise<Response>
  close(): Promise<void>
}

/** Serves the preview page. It stores nothing, and reads only sample data. */
export function previewPlugin(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  openSamples: () => Promise<Samples>,
): Plugin {
  const { settings, outbound } = deps
  const probe = createProber(deps)
  // A real registry's key must not vouch for a viewer who does not exist.
  const signer = settings.development ? createSigner(deps.store) : UNSIGNED
  let samples: Promise<Samples> | undefined
  const getSamples = () => (samples ??= openSamples())

  const api = createRouter()
    .openapi(contract.getDevelopment, (c) =>
      c.json({ development: settings.development?.() ?? null }, 200),
    )
    .openapi(contract.readDraft, async (c) => {
      const { source } = c.req.valid('query')
      const sent = new Uint8Array(await c.req.arrayBuffer())
      if (sent.length === 0) signedIn(c.var.viewer)
      const bytes =
        sent.length > 0 ? sent : await outbound.call(source, {}, ({ body }) => buffer(body))
      return c.json(readDraft(bytes, withoutCredentials(source), settings.origin), 200)
    })
    .openapi(contract.explainDraftModules, async (c) => {
      const { app, on, viewer } = c.req.valid('json')
      const { forge } = await getSamples()
      const resource = SAMPLE_RESOURCES[on]
      const access = { ...(await openTarget(forge, resource, undefined)), right: rightOf(viewer) }
      const user = sampleUser(viewer)
      const owner = user && viewer === 'admin' ? { ...user, id: access.ownerId } : undefined
      const visit = await visitOf(forge, { resource, access, viewer: owner ?? user }, [app])
      const target = app.personal === 'only' ? 'user' : 'account'
      const explained = explainModules([{ id: 'preview', target, app }], visit)
      const verdicts = explained.map(({ module, hidden }) => ({ module, hidden: hidden?.message }))
      return c.json({ verdicts }, 200)
    })
    .openapi(contract.requestSample, async (c) => {
      const { on, path } = c.req.valid('query')
      const { request } = await getSamples()
      const answer = await request({ resource: SAMPLE_RESOURCES[on], viewer: undefined }, path)
      return c.newResponse(answer.body, answer) as never
    })
    .openapi(contract.probeDraft, async (c) => {
      signedIn(c.var.viewer)
      return c.json({ fault: await probe(c.req.valid('query').url, { fresh: true }) }, 200)
    })
    .openapi(contract.getSampleIdentity, async (c) => {
      const { on, viewer } = c.req.valid('query')
      const user = sampleUser(viewer)
      if (!user) throw new OrielError('invalid-argument', 'An anonymous viewer has no identity.')
      const claims = {
        iss: settings.origin,
        aud: settings.development?.().app?.key ?? '',
        installation: 'preview',
        resource: resourceName(SAMPLE_RESOURCES[on]),
        right: rightOf(viewer),
      }
      return c.json(await issueIdentity(signer, user, claims), 200)
    })

  return { api, stop: async () => (await samples)?.close() }
}
