import { SignJWT } from 'jose'
import { embedKey } from '../src/server/auth/embedders/keys.ts'
import { startRegistry } from '../src/server/start.ts'
import { createCaller, signIn } from './api.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor } from './databases.ts'
import { DESK_ORIGIN, deskProduct } from './desk.ts'
import { scratchFolder } from './folders.ts'
import { resolveNothing } from './registry.ts'

/** What a page's token says unless a test says otherwise. */
const ADMIN_OF_SUPPORT = { sub: 'ada', kind: 'inbox', resource: 'support', right: 'admin' }

/** A caller with a token that `iss` has signed for a running registry. */
export async function callerWithToken({ url, deps }, { iss = DESK_ORIGIN, ...claims }) {
  const token = await new SignJWT({ iss, aud: url, ...claims })
    .setExpirationTime('5m')
    .setProtectedHeader({ alg: 'HS256' })
    .sign(Buffer.from(await embedKey(deps.store, iss)))
  return createCaller(url, { authorization: `Bearer ${token}` })
}

/** A registry that serves the desk, and has no apps. It can be restarted if it has a `dataDir`. */
export async function startDesk(onEnd, options = {}) {
  const dataDir = options.dataDir ?? scratchFolder(onEnd)
  const registry = await startRegistry({
    port: 0,
    operator: 'operator',
    demoAccounts: ['operator', 'author'],
    allowedNetworks: 'loopback',
    resolve: resolveNothing,
    database: await databaseFor(dataDir),
    inMemory: !options.dataDir,
    products: [deskProduct()],
    ...options,
    dataDir,
  })
  const close = closeAtEnd(onEnd, registry)
  const author = await signIn(registry.url, 'author')

  return {
    ...registry,
    close,
    author,
    operator: await signIn(registry.url, 'operator'),
    anonymous: createCaller(registry.url),
    async publish(app) {
      const { status, body } = await author.post('/apps', app)
      if (status >= 300) throw new Error(JSON.stringify(body))
    },
    /** The product's server, with a token for events. */
    server: (claims = {}) => callerWithToken(registry, { scope: 'events', ...claims }),
    /** A page of the product, with the calls that it makes for the resource in its token. */
    async page(overrides = {}) {
      const claims = { ...ADMIN_OF_SUPPORT, ...overrides }
      return pageWith(await callerWithToken(registry, claims), claims)
    },
  }
}

function pageWith(caller, { kind, resource }) {
  const apps = `/resources/${kind}/${encodeURIComponent(resource)}/apps`
  const view = (location = 'ticket.sidebar') =>
    caller.get(`/modules?${new URLSearchParams({ kind, resource, location })}`)
  const modules = async (location?) => (await view(location)).body.modules
  return {
    ...caller,
    view,
    modules,
    enable: (key, body?) => caller.put(`${apps}/${key}`, body),
    disable: (key) => caller.delete(`${apps}/${key}`),
    apps: async () => (await caller.get(`${apps}?all=true`)).body.apps,
    /** The address of one of the bridge's routes, as it is called for a module's frame. */
    bridge: (path, { id, installation, spot }, query = {}) =>
      `/bridge/${path}?${new URLSearchParams({ kind, resource, module: id, installation, ...spot, ...query })}`,
  }
}
