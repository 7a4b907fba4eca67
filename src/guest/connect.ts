import { connect as connectPenpal, WindowMessenger } from 'penpal'
import type { Context } from '../protocol/context.ts'
import { PROTOCOL_VERSION } from '../protocol/methods.ts'
import { listenForShortcuts } from '../protocol/shortcuts.ts'
import { watchHeight } from './auto-height.ts'
import { bridgeError, rethrow } from './errors.ts'
import { createEvents, type GuestEvents } from './events.ts'
import type { ConnectOptions, Host } from './host.ts'
import { keepFocus } from './keep-focus.ts'
import { awaitWelcome } from './welcome.ts'

type CallHost = <Result>(name: string, ...args: unknown[]) => Promise<Result>
type PenpalMethods = Record<string, (...args: unknown[]) => never>

let current: Promise<Host> | undefined

/**
 * Connects to the host: the page around this frame. A document has one connection, so later calls
 * return the same handle and ignore their options.
 *
 * Rejects with the code `not-framed` outside a frame, and with `timeout` if no host answers.
 *
 * @example
 * ```ts
 * const host = await connect()
 * document.body.textContent = `This is ${host.context.repo?.fullName}.`
 * host.on('route', (route) => console.log('The viewer went to', route))
 * await host.storage.set('seen', true, { scope: 'viewer' })
 * ```
 */
export function connect(options: ConnectOptions = {}): Promise<Host> {
  current ??= open(options).catch((error: Error) => {
    current = undefined
    return rethrow(error)
  })
  return current
}

/** The guest's side of the handshake, which `src/host/bridge/penpal-session.ts` explains. */
async function open({
  hosts = ['*'],
  autoHeight = true,
  timeout = 30_000,
}: ConnectOptions): Promise<Host> {
  if (parent === window) throw bridgeError('not-framed', 'This page is not inside an Oriel frame.')
  const events = createEvents()
  const connection = connectPenpal<PenpalMethods>({
    // Only the parent window's messages count, and its origin cannot change while this frame lives.
    messenger: new WindowMessenger({ remoteWindow: parent, allowedOrigins: hosts }),
    methods: { emit: events.emit },
    timeout,
  })
  addEventListener('pagehide', ({ persisted }) => persisted || connection.destroy())

  let remote: Awaited<typeof connection.promise> | undefined
  // Once connected, a call is posted synchronously, before its caller can change the arguments.
  async function send(name: string, args: unknown[]) {
    remote ??= await connection.promise
    return remote[name]?.(...args) as never
  }
  const call: CallHost = (name, ...args) => send(name, args).catch(rethrow)
  const waiting = new AbortController()
  const context = await Promise.race([
    awaitWelcome(hosts, waiting.signal),
    call<Context>('hello', { protocol: PROTOCOL_VERSION }),
  ]).finally(() => waiting.abort())
  const host = createHost(call, events, context)
  if (autoHeight) host.autoHeight()
  return host
}

function createHost(call: CallHost, events: GuestEvents, context: Context): Host {
  let stopAutoHeight = () => {}
  const update = (change: Partial<Context>) => {
    context = { ...context, ...change }
    for (const [name, value] of Object.entries(context.tokens)) {
      document.documentElement.style.setProperty(`--oriel-${name}`, value)
    }
  }

  /** For calls whose success may end this frame before the answer arrives, which is no failure. */
  const finalCall = <Result>(name: string, argument: unknown, result: Result) =>
    call<Result>(name, argument).catch((error) =>
      error.code === 'disconnected' ? result : rethrow(error),
    )

  const local: Partial<Host> = {
    get context() {
      return context
    },
    on: events.on,
    autoHeight({ slack = 0 } = {}) {
      stopAutoHeight()
      const report = (pixels: number) => void call('setHeight', pixels).catch(() => {})
      stopAutoHeight = watchHeight(report, { slack, fills: context.placement === 'tab' })
    },
    setHeight(pixels) {
      stopAutoHeight()
      return call('setHeight', pixels)
    },
    async setRoute(...args) {
      const route = await call<string>('setRoute', ...args)
      update({ route })
      return route
    },
    navigate: (path) => finalCall('navigate', path, true),
    closeDialog: (result) => finalCall('closeDialog', result, undefined),
  }
  events.on('context', update)
  events.on('route', (route) => update({ route }))
  events.on('visibility', (visible) => update({ visible }))
  update({})
  keepFocus()
  listenForShortcuts(
    () => context.shortcuts,
    (chord) => void call('pressShortcut', chord).catch(() => {}),
  )

  return withRemoteMethods(local, call, '') as Host
}

/** Makes a call of any member that `local` lacks, so an old SDK can use a newer host's methods. */
function withRemoteMethods(local: object, call: CallHost, prefix: string): object {
  return new Proxy(local, {
    get(target, name) {
      if (name in target || typeof name === 'symbol' || name === 'then' || name === 'toJSON')
        return Reflect.get(target, name)
      const path = prefix + name
      return withRemoteMethods((...args: unknown[]) => call(path, ...args), call, `${path}.`)
    },
  })
}
