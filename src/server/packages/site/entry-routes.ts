import type { Context } from 'hono'
import * as contract from '../../../api/contract/packages.ts'
import { OrielError } from '../../../model/error.ts'
import { hashSecret } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { sessionCookie } from '../../core/session-cookie.ts'
import { originOfSite, siteOf } from '../urls/origins.ts'
import { ENTRY_PATH } from './gate.ts'
import { issueSecret } from './secrets.ts'
import { findSite } from './sites.ts'

/** Issues the codes that `gate.ts` describes: by API for frames, and by redirect for windows. */
export function entryRoutes({ store, settings }: Deps<'store' | 'settings'>) {
  async function codeFor(c: Context<Env>, url: string): Promise<string> {
    const viewer = signedIn(c.var.viewer)
    const site = await findSite(store, siteOf(settings, url) ?? '')
    const isTheirs = site && (site.ownerId ?? viewer.id) === viewer.id
    // Compare the whole origin, because another port or scheme may belong to another server.
    if (!isTheirs || new URL(url).origin !== originOfSite(settings, site.name))
      throw new OrielError('not-found', 'You have no app at this address.')
    const session = await store
      .selectFrom('credentials')
      .select('id')
      .where('secretHash', '=', hashSecret(sessionCookie(settings.origin).read(c) ?? ''))
      .executeTakeFirst()
    return issueSecret(store, 'code', { site: site.name, sessionId: session?.id ?? null })
  }

  return {
    api: createRouter().openapi(contract.createEntryCode, async (c) =>
      c.json({ code: await codeFor(c, c.req.valid('json').origin) }, 201),
    ),
    site: createRouter().get(ENTRY_PATH, async (c) => {
      const url = c.req.query('url') ?? ''
      const next = `${ENTRY_PATH}?${new URLSearchParams({ url })}`
      c.header('cache-control', 'no-store')
      if (!c.var.viewer) return c.redirect(`/-/sign-in?${new URLSearchParams({ next })}`)
      const code = await codeFor(c, url)
      const { origin, pathname, search } = new URL(url)
      const query = new URLSearchParams({ code, to: pathname + search })
      return c.redirect(`${origin}${ENTRY_PATH}?${query}`)
    }),
  }
}
