import type { TestCall } from '../../../api/contract/preview.ts'
import { OrielError } from '../../../model/error.ts'
import { own } from '../../../model/records.ts'
import { allowCall } from '../../../model/remote.ts'
import { faultOfValue, visibleValues } from '../../../model/settings.ts'
import { sendToRemote } from '../../apps/remotes/send.ts'
import type { Deps } from '../../core/deps.ts'

/** Calls a real service with the author's test values. Only `oriel dev` does, for its own app. */
export function callWithTestValues(
  deps: Deps<'outbound' | 'settings'>,
  { origin, settings, path = '', ...wanted }: TestCall,
) {
  const app = deps.settings.development?.().app
  if (!app)
    throw new OrielError('forbidden', 'Only "oriel dev" calls a remote, with a valid descriptor.')
  const call = allowCall(app, { ...wanted, path }, 'admin')
  if (call.url.origin !== origin)
    throw new OrielError('conflict', `The remote has moved to ${call.url.origin}.`)

  const values = visibleValues(app.settings, settings)
  for (const setting of app.settings ?? []) {
    const secret = setting.type === 'secret' && own(settings, setting.key)
    if (secret && !faultOfValue(setting, secret)) values[setting.key] = secret
  }
  return sendToRemote(deps, app, call, values)
}
