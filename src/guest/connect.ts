import type { Context } from '../protocol/context.ts'
import { PROTOCOL_VERSION } from '../protocol/methods.ts'
import type { ProductTypes } from '../protocol/product.ts'
import { type CallHost, openChannel } from './channel.ts'
import { bridgeError } from './errors.ts'
import { createEvents, type GuestEvents, UPDATED } from './events.ts'
import { guardBack, guardLinks } from './guard-leaving.ts'
import { watchHeight } from './height/auto-height.ts'
import { followHistory } from './history/follow.ts'
import type { ConnectOptions, Host, ProductHost } from './host.ts'
import { keepFocus } from './keep-focus.ts'
import { fitToPaper } from './print.ts'
import { trackScroll } from './scroll.ts'
import { relayShortcuts } from './shortcuts.ts'
import { snapshot } from './snapshot.ts'
import { awaitWelcome } from './welcome.ts'

/** The connection is on the global object, because a page may hold two copies of the SDK. */
const CONNECTION = Symbol.for('oriel.connection')
const shared = globalThis as { [CONNECTION]?: Promise<Host> }

/** A hook that connects again after a failure must not drop the app's list of `hosts`. */
let lastOptions: ConnectOptions = {}

/** No method is named so. Frameworks try names such as `__v_raw` and `$$typeof` on any object. */
const NOT_A_METHOD = /^([^a-z]|then$|toJSON$)/

/**
 * Connects to the host: the page around this frame. A document has one connection, so later calls
 * return the same handle and ignore their options. So does a second copy of the SDK, unless it is
 * an older one.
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
 *
 * @example
 * ```ts
 * // `oriel types` prints Desk.
 * const host = await connect<Desk>()
 * await host.notes.add(`Looked at ticket ${host.context.ticket?.id}.`)
 * ```
 */
export function connect<Product extends ProductTypes = ProductTypes>(
  options: ConnectOptions = lastOptions,
): Promise<ProductHost<Product>> {
  lastOptions = options
  shared[CONNECTION] ??= open(options).catch((error: Error) => {
    shared[CONNECTION] = undefined
    throw error
  })
  return shared[CONNECTION] as Promise<ProductHost<Product>>
}

async function open({
  hosts = ['*'],
  autoHeight,
  history,
  timeout = 30_000,
}: ConnectOptions): Promise<Host> {
  // During server rendering there is no window at all.
  if (!globalThis.parent || parent === window)
    throw bridgeError('not-framed', 'This page is not inside an Oriel frame.')
  const events = createEvents()
  const channel = openChannel(hosts, timeout, events.emit)
  const call: CallHost = async (name, ...args) => {
    const copies = snapshot(args)
    return (await channel)(name, ...copies)
  }
  const waiting = new AbortController()
  const context = await Promise.race([
    awaitWelcome(hosts, waiting.signal),
    call<Context>('hello', { protocol: PROTOCOL_VERSION }),
  ]).finally(() => waiting.abort())
  const host = await createHost(call, events, context, history)
  if (autoHeight ?? context.placement !== 'tab') host.autoHeight()
  return host
}

async function createHost(
  call: CallHost,
  events: GuestEvents,
  context: Context,
  history?: boolean,
): Promise<Host> {
  let stopAutoHeight = () => {}
  let hasUnsavedChanges = false
  const askToLeave = () => hasUnsavedChanges && call<boolean>('confirmLeaving')
  const onDraft = guardBack(askToLeave)
  /** For the SDK's own calls, whose failure is of no use to the app. */
  const tell = (name: string, argument: unknown) => void call(name, argument).catch(() => {})
  const beforeRoute =
    context.placement === 'tab'
      ? trackScroll(events, (report) => tell('reportScroll', { ...report, route: context.route }))
      : undefined
  const update = (change: Partial<Context>) => {
    context = { ...context, ...change }
    for (const [name, value] of Object.entries(context.tokens)) {
      document.documentElement.style.setProperty(`--oriel-${name}`, value)
    }
    events.emit(UPDATED)
  }

  /** For calls whose success may end this frame before the answer arrives, which is no failure. */
  const finalCall = <Result>(name: string, argument: unknown, result: Result) =>
    call<Result>(name, argument).catch((error) =>
      error.code === 'disconnected' ? result : Promise.reject(error),
    )

  const local: Partial<Host> = {
    get context() {
      return context
    },
    on: events.on,
    autoHeight({ slack = 0 } = {}) {
      stopAutoHeight()
      const report = (pixels: number) => tell('setHeight', pixels)
      stopAutoHeight = watchHeight(report, { slack, declared: context.height ?? 0 })
    },
    setHeight(pixels) {
      stopAutoHeight()
      return call('setHeight', pixels, { exact: true })
    },
    setUnsavedChanges(hasChanges) {
      hasUnsavedChanges = hasChanges
      if (hasChanges) onDraft()
      return call('setUnsavedChanges', hasChanges)
    },
    async setRoute(...args) {
      beforeRoute?.()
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
  if (context.placement === 'tab') fitToPaper()
  guardLinks(askToLeave)
  relayShortcuts(
    () => context.shortcuts,
    (chord) => tell('pressShortcut', chord),
  )

  if (history)
    await followHistory(call, tell, events, (route) => {
      if (route !== context.route) beforeRoute?.()
      update({ route })
    })

  return withRemoteMethods(local, call, '') as Host
}

/** Makes a call of any member that `local` lacks, so an old SDK can use a newer host's methods. */
function withRemoteMethods(local: object, call: CallHost, prefix: string): object {
  return new Proxy(local, {
    get(target, name) {
      if (name in target || typeof name === 'symbol' || NOT_A_METHOD.test(name))
        return Reflect.get(target, name)
      const path = prefix + name
      return withRemoteMethods((...args: unknown[]) => call(path, ...args), call, `${path}.`)
    },
  })
}
