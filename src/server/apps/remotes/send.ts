import type { RemoteAnswer } from '../../../api/contract/remotes.ts'
import type { App } from '../../../model/app.ts'
import { mapValues, own } from '../../../model/records.ts'
import { type AllowedCall, fillHeaders, REMOTE_MARK } from '../../../model/remote.ts'
import type { SettingValues } from '../../../model/settings.ts'
import { reachesHost } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { readAnswer } from './answer.ts'
import { isOwnRefusal, ownAddress } from './own-calls.ts'

const DEADLINE_MS = 10_000
const MAX_ANSWER_BYTES = 2 * 1024 * 1024

/**
 * Makes a call that `allowCall` has let through. This is the only place where a secret leaves
 * Oriel. `values` has the app's settings, with the secrets that may go to this remote.
 */
export async function sendToRemote(
  { outbound, settings: { origin } }: Deps<'outbound' | 'settings'>,
  app: App,
  { remote, url, method, body }: AllowedCall,
  values: SettingValues,
): Promise<RemoteAnswer> {
  if (reachesHost(url, new URL(origin))) throw ownAddress(url)
  // The headers start from nothing, so that none of the viewer's can go along.
  const headers = {
    ...(body !== undefined && { 'content-type': typeOf(body) }),
    ...mapValues(fillHeaders(app, remote, values), asUtf8),
    [REMOTE_MARK]: origin,
  }
  const secrets = (app.settings ?? [])
    .filter(({ type, key }) => type === 'secret' && own(values, key))
    .map(({ key }) => String(values[key]))

  const limits = { deadlineMs: DEADLINE_MS, maxBytes: MAX_ANSWER_BYTES, followsRedirects: false }
  return outbound.call(url.href, { method, headers, body, ...limits }, (response) => {
    if (isOwnRefusal(response, origin)) throw ownAddress(url)
    return readAnswer(response, { method, secrets })
  })
}

/** Node writes each character of a header as one byte. */
const asUtf8 = (text: string) => Buffer.from(text).toString('latin1')

function typeOf(body: string): string {
  try {
    JSON.parse(body)
    return 'application/json'
  } catch {
    return 'text/plain; charset=utf-8'
  }
}
