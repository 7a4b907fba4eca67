import { buffer } from 'node:stream/consumers'
import * as contract from '../../../api/contract/preview.ts'
import { OrielError } from '../../../model/error.ts'
import { FORGE, productOf } from '../../../model/forge.ts'
import { rightOf, sampleResource, sampleUser } from '../../../model/preview.ts'
import { mapValues } from '../../../model/records.ts'
import { inForge, resourceName } from '../../../model/resource.ts'
import { allowanceOf, withSurface } from '../../../model/surface.ts'
import { withoutCredentials } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { createSigner, issueIdentity } from '../bridge/identity.ts'
import { createProber } from '../bridge/probe.ts'
import { readDraft } from './draft.ts'
import { explainInForge, explainInProduct } from './explain.ts'
import { callWithTestValues } from './remote.ts'
import type { Samples } from './samples.ts'

const UNSIGNED = { sign: async () => 'preview' }

const samplePage = (on: string, repo: string | undefined) => ({
  resource: inForge(sampleResource(FORGE, on, repo)),
  viewer: undefined,
})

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

  function requireProduct(app: { product?: string }) {
    const product = productOf(app, settings.products)
    if (product) return product
    throw new OrielError('not-found', `The product "${app.product}" is not declared here.`)
  }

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
      const options = { hostUrl: settings.origin, products: settings.products }
      return c.json(readDraft(bytes, withoutCredentials(source), options), 200)
    })
    .openapi(contract.explainDraftModules, async (c) => {
      const { app, ...scenario } = c.req.valid('json')
      const product = requireProduct(app)
      const { modules, picked } = app.product
        ? { modules: explainInProduct(app, product, scenario) }
        : await explainInForge(await getSamples(), app, scenario)
      const verdicts = modules.map(({ module, hidden }) => ({ module, hidden: hidden?.message }))
      return c.json(
        { verdicts, picked, product: app.product ? { ...product, origins: [] } : undefined },
        200,
      )
    })
    .openapi(contract.requestSample, async (c) => {
      const { on, repo, path } = c.req.valid('query')
      const answer = await (await getSamples()).request(samplePage(on, repo), path)
      return c.newResponse(answer.body, answer) as never
    })
    .openapi(contract.getSampleFileUrl, async (c) => {
      const { repo, ...file } = c.req.valid('query')
      return c.json(await (await getSamples()).fileUrl(samplePage('repo', repo), file), 200)
    })
    .openapi(contract.callWatchedRemote, async (c) =>
      c.json(await callWithTestValues(deps, c.req.valid('json')), 200),
    )
    .openapi(contract.probeDraft, async (c) => {
      signedIn(c.var.viewer)
      return c.json({ fault: await probe(c.req.valid('query').url, { fresh: true }) }, 200)
    })
    .openapi(contract.getSampleIdentity, async (c) => {
      const { on, viewer, location, repo, ...named } = c.req.valid('query')
      const product = requireProduct(named)
      const app = settings.development?.().app
      const pieces = app && allowanceOf(withSurface(app, product), product, { location }).context
      const user = sampleUser(viewer)
      if (!user) throw new OrielError('invalid-argument', 'An anonymous viewer has no identity.')
      const claims = {
        iss: settings.origin,
        aud: app?.key ?? '',
        installation: 'preview',
        kind: on,
        resource: resourceName(sampleResource(product, on, repo)),
        right: rightOf(viewer),
        context: app?.product
          ? mapValues(product.context, ({ sample }, name) =>
              pieces?.includes(name) ? sample : undefined,
            )
          : undefined,
      }
      return c.json(await issueIdentity(signer, user, claims), 200)
    })
  api.all(`${contract.SAMPLE_FILES_PATH}/:rest{[^]+}`, async (c) =>
    (await getSamples()).sendFile(c.req.raw),
  )
  api.openAPIRegistry.registerPath(contract.getSampleFileBytes)

  return { api, stop: async () => (await samples)?.close() }
}
