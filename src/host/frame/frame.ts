import { messageOf } from '../../model/error.ts'
import type { Fault } from '../../model/fault.ts'
import type { PageModule } from '../../model/page.ts'
import { type Resource, resourceName } from '../../model/target.ts'
import type { Context, Placement } from '../../protocol/context.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import type { Json } from '../../protocol/json.ts'
import { FrameAttempt } from './attempt.ts'
import { diagnose } from './diagnose.ts'
import type { EarlyFrame } from './early-frame.ts'
import { createIframe, createWrapper } from './elements.ts'
import type { Runtime } from './runtime.ts'
import { type FrameEvent, INITIAL_STATE, transition } from './state.ts'
import { FrameView } from './view.ts'
import { Visibility } from './visibility.ts'

/** The browser feature that lets a frame reach its author's local dev server. */
const LOCAL_NETWORK = 'local-network-access'

interface FrameOptions {
  module: PageModule
  resource: Resource
  placement: Placement
  route?: string
  earlyFrame?: EarlyFrame
  dialog?: { data?: Json; close(result?: Json): void }
}

/**
 * One module on one page. A frame's life has three levels, each shorter than the one before:
 *
 * - The `Frame` lasts until its module leaves the page, its tab is evicted or its dialog closes. It
 *   owns what must survive a reload: the wrapper element, the route and the visibility.
 * - A `FrameAttempt` lasts as long as one iframe. `start()` makes the first attempt. Retry, or an
 *   update that changes the module's URL, installation or permissions, replaces it.
 * - A `GuestSession` lasts as long as one document in that iframe. The attempt opens a session when
 *   a document greets the host, so a guest that reloads or navigates gets a new one, and a page
 *   that never greets has none. The handshake is explained in `bridge/penpal-session.ts`.
 *
 * The attempt reports loads, timeouts and session changes as events. The frame passes each event to
 * the pure state machine in `state.ts`, and `FrameView` draws the resulting state.
 */
export class Frame {
  module: PageModule
  readonly resource: Resource
  readonly placement: Placement
  readonly view: FrameView
  readonly dialog: FrameOptions['dialog']
  readonly visibility = new Visibility()
  route: string
  readonly #runtime: Runtime
  #state = INITIAL_STATE
  #attempt: FrameAttempt | undefined
  #earlyFrame: EarlyFrame | undefined
  #loads = 0
  #pendingCommand: string | undefined

  constructor(
    runtime: Runtime,
    { module, resource, placement, route = '/', earlyFrame, dialog }: FrameOptions,
  ) {
    this.#runtime = runtime
    this.module = module
    this.resource = resource
    this.placement = placement
    this.route = route
    this.dialog = dialog
    this.#earlyFrame = earlyFrame
    this.view = new FrameView(
      earlyFrame?.wrapper ?? createWrapper(module, placement),
      placement,
      () => runtime.openMenu(this),
    )
    this.view.setBadge(runtime.store.getState().badges[module.id] ?? '')
    this.view.setModule(module)
    this.view.setVisible(false)
    runtime.frames.add(this)
  }

  get context(): Context {
    const name = resourceName(this.resource)
    return {
      app: this.module.app.key,
      module: this.module.key,
      placement: this.placement,
      ...(this.resource.kind === 'repo'
        ? { repo: { fullName: name } }
        : { profile: { username: name } }),
      route: this.route,
      visible: this.visible,
      shortcuts: [...this.shortcuts.keys()],
      ...(this.dialog && { data: this.dialog.data }),
      ...this.#runtime.appearance,
    }
  }

  get visible(): boolean {
    return this.visibility.isVisible
  }

  get hasUnsavedChanges(): boolean {
    return this.#attempt?.session?.hasUnsavedChanges ?? false
  }

  /** The page behind a dialog is inert, so a frame in a dialog has only Escape. */
  get shortcuts(): Map<string, () => void> {
    const { dialog } = this
    return dialog ? new Map([['Escape', () => dialog.close()]]) : this.#runtime.shortcuts
  }

  /** Starts loading the page, unless the frame has started already. */
  start(): void {
    if (!this.#loads) void this.#load({ isRetry: false })
  }

  reload(): void {
    if (this.#loads) void this.#load({ isRetry: true })
  }

  /** Takes a newer version of the module, and reloads the page only if that is necessary. */
  update(module: PageModule): void {
    const loadedAs = ({ url, installation, app }: PageModule) =>
      [url, installation, ...app.permissions].join(' ')
    const mustReload = this.#loads > 0 && loadedAs(module) !== loadedAs(this.module)
    this.module = module
    this.view.setModule(module)
    if (mustReload) void this.#load({ isRetry: false })
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return
    this.visibility.set(visible)
    this.view.setVisible(visible)
    this.emit('visibility', visible)
    this.#deliverCommand()
  }

  /** Tells the guest of a route change that the viewer made, such as by pressing Back. */
  followRoute(route: string): void {
    if (route === this.route) return
    this.route = route
    this.emit('route', route)
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    const session = this.#attempt?.session
    if (session) this.#runtime.inspector?.onEvent(this, name, payload)
    session?.emit(name, payload)
  }

  /** Starts the frame, and sends the command once the guest is connected and visible. */
  runCommand(key: string): void {
    this.#pendingCommand = key
    this.start()
    this.#deliverCommand()
  }

  fail(fault: Fault): void {
    this.#attempt?.reject(fault)
  }

  destroy(): void {
    this.#loads += 1
    this.#runtime.frames.delete(this)
    this.visibility.set(false)
    this.#attempt?.end()
    this.view.wrapper.remove()
  }

  /** Always uses a new iframe, because changing `src` would add to the browser's history. */
  async #load({ isRetry }: { isRetry: boolean }): Promise<void> {
    const runtime = this.#runtime
    const { driver, limits, dispatch, inspector } = runtime
    const earlyFrame = this.#earlyFrame
    const load = ++this.#loads
    this.#earlyFrame = undefined
    this.#attempt?.end()
    this.view.setHeight(undefined)
    this.#apply({ type: 'started' })
    try {
      const iframe = earlyFrame?.iframe ?? createIframe(this.module, inspector && [LOCAL_NETWORK])
      // Only a Connect app's frame has to wait. Any other frame starts without an `await`.
      const preparing = runtime.prepareFrame(iframe, this)
      const protocol = preparing && (await preparing)
      if (load !== this.#loads) return
      if (!earlyFrame) this.view.wrapper.append(iframe)
      this.#attempt = new FrameAttempt({
        iframe,
        protocol,
        slowMs: limits.slowMs,
        deadlineMs: limits.deadlineMs,
        dispatch: (session, name, args) => dispatch({ frame: this, session, runtime }, name, args),
        context: () => this.context,
        diagnose: (signal) => diagnose(driver, this, isRetry, signal),
        isInView: () => this.visible && !document.hidden,
        report: (event) => this.#apply(event),
      })
      for (const missed of earlyFrame?.handOver() ?? []) this.#attempt.handleEvent(missed)
    } catch (error) {
      if (load === this.#loads)
        this.#apply({ type: 'failed', fault: { kind: 'cannot-start', detail: messageOf(error) } })
    }
  }

  #apply(event: FrameEvent): void {
    this.#state = transition(this.#state, event, Boolean(this.module.bridge))
    this.view.render(this.module, this.#state, {
      retry: () => this.reload(),
      dismiss: () => this.#apply({ type: 'dismissed' }),
    })
    this.#deliverCommand()
  }

  #deliverCommand(): void {
    if (!this.#pendingCommand || !this.#state.connected || !this.visible) return
    this.emit('command', this.#pendingCommand)
    this.#pendingCommand = undefined
  }
}
