import { GITEA_PATHS } from '../../../model/gitea.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import { createOutbound } from '../../lib/outbound/client.ts'
import { MINUTE } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import type { Store } from '../../store/tables.ts'
import { createGiteaApi } from './api/client.ts'
import { sweep } from './deploy.ts'
import { createGiteaForge } from './forge/forge.ts'
import type { GiteaLink } from './link.ts'
import { createPageTokens } from './page-tokens.ts'
import { signInRoutes } from './sign-in.ts'
import { receiveWebhook } from './webhook.ts'

/** It takes the place of `--operator`, as the bundled apps' publisher. Gitea allows no spaces. */
export const GITEA_OPERATOR = 'site admins'

const MAX_WEBHOOK_BYTES = 8 * 1024 * 1024

/** A linked Gitea as the forge, and the plugin that signs people in through it and hears of pushes. */
export function connectGitea(store: Store, link: GiteaLink) {
  // The operator chose this Gitea, so unlike an app it may be on a private network.
  const outbound = createOutbound('private')
  const api = createGiteaApi(outbound, link, { remembers: true })
  const forge = createGiteaForge(store, api, link.url)

  function plugin(deps: Deps): Plugin {
    const freshApi = createGiteaApi(outbound, link, { remembers: false })
    const fresh = { ...deps, forge: createGiteaForge(store, freshApi, link.url) }
    const stopping = new AbortController()
    const sweeper = createWorker(MINUTE, () =>
      sweep(fresh, freshApi, link.clientId, stopping.signal),
    )
    const receive = receiveWebhook(fresh, link.webhookSecret, api)
    const limit = limitBody(MAX_WEBHOOK_BYTES)
    const { issue: issuePageToken, authenticate } = createPageTokens(deps)

    return {
      // This comes before the rate limit, since Gitea never repeats a delivery that was refused.
      intercept(c, next) {
        if (c.req.method !== 'POST' || c.req.path !== GITEA_PATHS.webhook) return next()
        return limit(c, async () => {
          c.res = await receive(c)
        })
      },
      site: signInRoutes(deps, { link, outbound, people: fresh.forge.people, issuePageToken }),
      authenticate,
      // The first sweep reads every public repository, and Gitea may be down, so nothing waits.
      start: async () => void sweeper.start(),
      async stop() {
        stopping.abort()
        await sweeper.stop()
        await outbound.close()
      },
    }
  }

  return { forge, plugin, close: outbound.close }
}
