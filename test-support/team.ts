import { COST } from '../src/server/auth/passwords/hash.ts'
import { offerSetUp } from '../src/server/auth/passwords/links.ts'
import { startRegistry } from '../src/server/start.ts'
import { createCaller } from './api.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor } from './databases.ts'
import { scratchFolder } from './folders.ts'
import { resolveNothing } from './registry.ts'

export const PASSWORD = 'lantern quarry violet'
const REAL_COST = { ...COST }

export const secretOf = (url) => new URL(url).hash.slice(1)

/** A caller with the cookies that an answer set, as the browser that got it would be. */
export function browserAfter(url, { headers }) {
  const cookies = headers.getSetCookie().map((cookie) => cookie.split(';')[0])
  return createCaller(url, { cookie: cookies.join('; '), origin: url })
}

/** A registry with passwords, which waits to be set up. Its hashes are cheap, to keep tests quick. */
export async function startNewRegistry(onEnd, options = {}) {
  Object.assign(COST, { N: 16 })
  onEnd(() => void Object.assign(COST, REAL_COST))
  const dataDir = options.dataDir ?? scratchFolder(onEnd)
  const registry = await startRegistry({
    port: 0,
    operator: 'admin',
    database: await databaseFor(dataDir),
    inMemory: !options.dataDir,
    resolve: resolveNothing,
    ...options,
    dataDir,
  })
  const close = closeAtEnd(onEnd, registry)
  const setUpUrl = (await offerSetUp(registry.deps))?.url
  return { ...registry, close, dataDir, setUpUrl, anonymous: createCaller(registry.url) }
}

/** The same after set-up, with a caller for `operator`. `join` gives one for a further person. */
export async function startTeam(onEnd, { publishing = 'review', ...options } = {}) {
  const registry = await startNewRegistry(onEnd, options)

  async function submit(path, url, fields) {
    const body = { secret: secretOf(url), password: PASSWORD, ...fields }
    const answer = await registry.anonymous.post(path, body)
    if (answer.status !== 200) throw new Error(answer.body.detail)
    return browserAfter(registry.url, answer)
  }

  const operator = await submit('/setup', registry.setUpUrl, { username: 'operator', publishing })
  const invite = async (username?) => (await operator.post('/admin/invitations', { username })).body
  const join = async (username) => submit('/join', (await invite(username)).url, {})
  return { ...registry, operator, invite, join }
}
