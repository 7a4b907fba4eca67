import { callRemote } from '../../../api/contract/remotes.ts'
import { OrielError } from '../../../model/error.ts'
import { own } from '../../../model/records.ts'
import { type AllowedCall, allowCall, settingsSentTo } from '../../../model/remote.ts'
import { findInstallationById } from '../../apps/installations/running.ts'
import { sendToRemote } from '../../apps/remotes/send.ts'
import { type Configured, openSecret, settingsIdOf } from '../../apps/settings/secrets.ts'
import { readVisibleValues } from '../../apps/settings/values.ts'
import { requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import { callerOf, createLimiter } from '../../core/rate-limit.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from './caller.ts'

/** Calls a minute, in each process. One viewer cannot use up what an installation may spend. */
const VIEWER_LIMIT = 60
const INSTALLATION_LIMIT = 300

export function remoteRoutes(deps: Deps<'store' | 'forge' | 'keyring' | 'outbound' | 'settings'>) {
  const limitViewer = createLimiter(VIEWER_LIMIT, 'calls to this app’s remotes')
  const limitInstallation = createLimiter(INSTALLATION_LIMIT, 'remote calls by all viewers here')

  async function valuesFor(installation: Configured, { remote, url }: AllowedCall) {
    const values = await readVisibleValues(deps.store, installation)
    for (const setting of settingsSentTo(installation.app, remote)) {
      const secret =
        setting.type === 'secret' &&
        (await openSecret(deps, settingsIdOf(installation), setting, [url.origin]))
      if (secret) values[setting.key] = secret
    }
    return values
  }

  return createRouter().openapi(callRemote, async (c) => {
    const { viewer } = c.var
    const wanted = c.req.valid('json')
    const { module, access } = await findFrameCaller(deps, c.req.valid('query'), viewer)
    const installation = await findInstallationById(deps.store, module.installation)
    if (!installation) throw new OrielError('not-found', 'The app is not enabled on this page.')

    const { id, app, targetKind } = installation
    // A personal app is shown only to its own admin, on whatever page.
    const right = targetKind === 'user' ? 'admin' : access.right
    // Unlike `allowCall`, this tells a viewer who is signed out to sign in.
    requireRight(right, own(app.remotes, wanted.name)?.right ?? 'read', viewer)
    const call = allowCall(app, wanted, right)
    limitViewer(c, `${id} ${callerOf(c, deps.settings.trustedProxies)}`)
    limitInstallation(c, id)
    return c.json(await sendToRemote(deps, app, call, await valuesFor(installation, call)), 200)
  })
}
