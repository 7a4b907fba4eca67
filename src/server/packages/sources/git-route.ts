import { isIPv6 } from 'node:net'
import { decodeSegment } from '../../../model/address.ts'
import { messageOf, OrielError } from '../../../model/error.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Outbound } from '../../outbound/client.ts'

/** In git's arguments, credentials would show in `ps` and in its complaints. */
const CREDENTIAL_HELPER = String.raw`!printf 'username=%s\npassword=%s\n' "$SOURCE_USER" "$SOURCE_PASSWORD" #`

/** What git needs to reach a source. */
export interface Route {
  remote: string
  config: string[]
  env: NodeJS.ProcessEnv
}

/** git opens its own connection, so it is tied to the one address that was checked. */
export async function routeTo(outbound: Outbound, source: URL): Promise<Route> {
  const url = parseUrl(source.href.replace(/^git\+(?=http|ssh)/, '').replace(/^ssh\+git/, 'ssh'))
  if (!url) throw new OrielError('invalid-argument', 'The source is not a valid URL.')
  const credentials = credentialsIn(url)
  url.hash = ''
  url.password = ''
  if (url.protocol === 'ssh:') {
    const { HOME, SSH_AUTH_SOCK } = process.env
    const env = { HOME, SSH_AUTH_SOCK, GIT_SSH_COMMAND: 'ssh -o BatchMode=yes' }
    return { remote: url.href, config: [], env }
  }

  url.username = ''
  const found = await outbound.addressOf(url.hostname).catch((error) => {
    if (error instanceof OrielError) throw error
    throw new OrielError('unreachable', `${url.hostname} cannot be reached: ${messageOf(error)}.`)
  })
  const address = isIPv6(found) ? `[${found}]` : found
  if (url.protocol === 'git:') {
    const env = { GIT_OVERRIDE_VIRTUAL_HOST: url.host }
    url.hostname = address
    return { remote: url.href, config: [], env }
  }
  const port = url.port || (url.protocol === 'https:' ? 443 : 80)
  const pin =
    url.hostname === address ? [] : [`http.curloptResolve=${url.hostname}:${port}:${address}`]
  const helper = credentials ? [`credential.helper=${CREDENTIAL_HELPER}`] : []
  const { GIT_SSL_CAINFO, GIT_SSL_CAPATH } = process.env
  return {
    remote: url.href,
    config: ['http.followRedirects=false', ...pin, ...helper],
    env: { GIT_SSL_CAINFO, GIT_SSL_CAPATH, ...credentials },
  }
}

function credentialsIn({ username, password }: URL) {
  if (!username && !password) return undefined
  const env = { SOURCE_USER: decodeSegment(username), SOURCE_PASSWORD: decodeSegment(password) }
  if (/\p{Cc}/u.test(env.SOURCE_USER + env.SOURCE_PASSWORD))
    throw new OrielError('invalid-argument', 'The source’s credentials hold a control character.')
  return env
}
