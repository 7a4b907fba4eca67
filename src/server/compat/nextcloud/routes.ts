import type { Context } from 'hono'
import { auth as basicCredentials } from 'hono/utils/basic-auth'
import { z } from 'zod'
import { NewCertificate, NewRelease } from '../../../api/contract/releases.ts'
import { OrielError } from '../../../model/error.ts'
import { removeApp } from '../../apps/publishing/remove.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { authenticate, signedIn } from '../../core/identify.ts'
import { createRouter, type Env, parseInput } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import { MB } from '../../packages/archive/limits.ts'
import { registerCertificate } from '../../packages/records/certificates.ts'
import type { PackageStore } from '../../packages/records/package-store.ts'
import { removeRelease } from '../../packages/records/releases.ts'
import { publishRelease } from '../../packages/releases/publish.ts'

const PostedRelease = NewRelease.extend({ checksum: z.string().max(128).optional() })

/** The publishing part of the Nextcloud app store's API. The password is an Oriel token. */
export function nextcloudRoutes(
  deps: Deps<'store' | 'forge' | 'changes' | 'outbound' | 'hooks' | 'settings'>,
  packageStore: PackageStore,
) {
  const { store } = deps

  async function publisherOf(c: Context<Env>): Promise<Actor> {
    const header = c.req.header('authorization') ?? ''
    const token = /^Token +(\S+)$/i.exec(header)?.[1] ?? basicCredentials(c.req.raw)?.password
    return signedIn((token ? await authenticate(deps, `Bearer ${token}`, c) : c.var)?.viewer)
  }
  const bodyOf = async <Schema extends z.ZodType>(c: Context, schema: Schema) =>
    parseInput(schema, await c.req.json().catch(() => undefined))

  async function remove(c: Context<Env>, nightly: boolean) {
    const { key = '', version = '' } = c.req.param()
    await removeRelease(store, await publisherOf(c), { key, version, nightly })
    return c.body(null, 204)
  }

  const routes = createRouter().basePath('/nextcloud/api/v1')
  routes.use(limitBody(MB), (c, next) => {
    // Browsers resend Basic credentials whichever site calls, and only browsers send this header.
    const site = c.req.header('sec-fetch-site') ?? 'same-origin'
    if (site !== 'same-origin')
      throw new OrielError('forbidden', 'Other sites may not call this API.')
    return next()
  })
  return routes
    .post('/apps', async (c) => {
      const actor = await publisherOf(c)
      const isNew = await registerCertificate(store, actor, await bodyOf(c, NewCertificate))
      return c.body(null, isNew ? 201 : 204)
    })
    .post('/apps/releases', async (c) => {
      const actor = await publisherOf(c)
      const { checksum, sha256 = checksum, ...rest } = await bodyOf(c, PostedRelease)
      const release = { ...rest, sha256 }
      const publishing = publishRelease(deps, packageStore, actor, release, ['appinfo/info.xml'])
      const { isNew, isWaiting } = await publishing.catch(asBadRequest)
      if (isWaiting) return c.json({ isWaiting }, 202)
      return c.body(null, isNew ? 201 : 200)
    })
    .delete('/apps/:key/releases/:version', (c) => remove(c, false))
    .delete('/apps/:key/releases/nightly/:version', (c) => remove(c, true))
    .delete('/apps/:key', async (c) => {
      await removeApp(deps, c.req.param('key'), await publisherOf(c))
      await packageStore.dropUnused()
      return c.body(null, 204)
    })
}

/** Nextcloud's store answers 400 for anything that is wrong with a release. */
function asBadRequest(error: unknown): never {
  if (!(error instanceof OrielError) || error.code === 'forbidden') throw error
  throw new OrielError('invalid-argument', error.message, error.details)
}
