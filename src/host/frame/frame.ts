import { createBackoff } from '../../model/backoff.ts'
import { isConnectApp } from '../../model/connect-app.ts'
import { isPassing, messageOf } from '../../model/error.ts'
import type { Fault } from '../../model/fault.ts'
import type { PageModule } from '../../model/page.ts'
import type { PageContext } from '../../model/page-context.ts'
import type { Resource } from '../../model/resource.ts'
import type { Context, Placement } from '../../protocol/context.ts'
import type { EventName, Events, ScrollTarget } from '../../protocol/events.ts'
import type { Json } from '../../protocol/json.ts'
import { FrameAttempt } from './attempt.ts'
import { contextOf, liveContextOf } from './context.ts'
import { diagnose } from './diagnose.ts'
import type { Loss } from './draft-messages.ts'
import type { EarlyFrame } from './early-frame.ts'
import { createIframe, createWrapper } from './elements.ts'
import type { Runtime } from './runtime.ts'
import { keepScrollThroughPrint, recallScroll } from './scroll-memory.ts'
import { type FrameEvent, INITIAL_STATE, isUnexplained, mayPass, transition } from './state.ts'
import { FrameView } from './view.ts'
import { Visibility } from './visibility.ts'
import { watchTop } from './watch-top.ts'

/** The browser feature that lets a frame reach its author's local dev server. */
const LOCAL_NETWORK = 'local-network-access'

interface FrameOptions {
  module: PageModule
  resource: Resource
  placement: Placement
  route?: string
  earlyFrame?: EarlyFrame
  /** `dismiss` is the viewer's way to close the dialog, which asks about a draft first. */
  dialog?: { data?: Json; close(result?: Json): void; dismiss(): void }
  /** For a dialog, the frame that is waiting for its result. */
  opener?: Frame
  /** Lets the frame's owner forget it. */
  onEnd?(): void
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
 *
 * Whoever would end a frame or replace its attempt has to go through `Drafts` first.
 */
export class Frame {
  module: PageModule
  readonly resource: Resource
  readonly placement: Placement
  readonly view: FrameView
  readonly dialog: FrameOptions['dialog']
  readonly opener: Frame | undefined
  readonly visibility = new Visibility()
  route: string
  viewer: string | undefined
  pageContext: PageContext
  /** When the guest's document greeted the host, or 0. It needs no news of what happened before. */
  greetedAt = 0
  /** Set if the product shows the frame with `Host.mount`, and so decides when it ends. */
  isMounted = false
  /** The route that a hidden tab has moved on from, until the address can be corrected. */
  redirectedFrom: string | undefined
  /** Is called whenever the product shows this tab, once `route` is that of the address. */
  onFollow: (() => void) | undefined
  readonly #runtime: Runtime
  readonly #onEnd: FrameOptions['onEnd']
  readonly #recovery = createBackoff(() => this.#recover())
  #state = INITIAL_STATE
  #attempt: FrameAttempt | undefined
  #earlyFrame: EarlyFrame | undefined
  #loads = 0
  #loadedAs = ''
  #liveContext = ''
  #pendingCommand: string | undefined
  #pendingScroll: ScrollTarget | undefined

  constructor(
    runtime: Runtime,
    { module, resource, placement, route = '/', earlyFrame, dialog, opener, onEnd }: FrameOptions,
  ) {
    this.#runtime = runtime
    this.module = module
    this.resource = resource
    this.placement = placement
    this.route = route
    this.viewer = opener?.viewer ?? runtime.viewer
    this.dialog = dialog
    this.opener = opener
    this.#onEnd = onEnd
    this.#earlyFrame = earlyFrame
    this.view = new FrameView(
      earlyFrame?.wrapper ?? createWrapper(module, placement),
      placement,
      () => runtime.openMenu(this),
    )
    this.view.setBadge(runtime.store.getState().badges[module.id] ?? '')
    this.view.setModule(module)
    this.view.setVisible(false)
    this.pageContext = opener?.pageContext ?? runtime.offer.context ?? {}
    this.refreshContext()
    runtime.frames.add(this)
  }

  get context(): Context {
    return contextOf(this, this.#runtime)
  }

  get visible(): boolean {
    return this.visibility.isVisible
  }

  /** Whether the module has changed in a way that only a new iframe can follow. */
  get isOutdated(): boolean {
    return this.#loads > 0 && loadedAs(this.module) !== this.#loadedAs
  }

  /** The page behind a dialog is inert, so a frame in a dialog has only Escape. */
  get shortcuts(): Map<string, () => void> {
    const { dialog } = this
    return dialog ? new Map([['Escape', dialog.dismiss]]) : this.#runtime.shortcuts
  }

  /** The URL that the descriptor gives. A dialog's own may not name its package's version. */
  get #moduleUrl(): string {
    return this.opener ? this.opener.#moduleUrl : this.module.url
  }

  /** Starts loading the page, unless the frame has started already. */
  start(): void {
    if (!this.#loads) void this.#load({ isRetry: false })
  }

  reload(): void {
    void this.#runtime.drafts.confirm('Reload', [this]).then((agrees) => agrees && this.restart())
  }

  /** Replaces the iframe without a question. */
  restart(): void {
    if (this.#loads && this.#runtime.frames.has(this)) void this.#load({ isRetry: true })
  }

  /** Takes a newer version of the module. Its permissions apply at once. */
  update(module: PageModule): void {
    this.module = module
    this.view.setModule(module)
  }

  /** Tells the guest if the page has changed its context. */
  refreshContext(): void {
    const before = this.#liveContext
    this.#liveContext = JSON.stringify(liveContextOf(this, this.#runtime))
    if (this.#liveContext !== before) this.emit('context', this.context)
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return
    this.visibility.set(visible)
    this.view.setVisible(visible)
    this.emit('visibility', visible)
    if (!visible) return
    if (this.placement === 'tab') {
      watchTop(this.view.wrapper, this.visibility.untilHidden)
      keepScrollThroughPrint(this, this.visibility.untilHidden)
    }
    this.#recovery.hurry()
    this.#deliverPending()
  }

  /** Tells the guest of a route change that the viewer made, such as by pressing Back. */
  followRoute(route: string): void {
    const { redirectedFrom } = this
    this.redirectedFrom = undefined
    const hasMoved = route !== this.route
    if (hasMoved && route === redirectedFrom) {
      // The product is still drawing the page, and must not be called back in the midst of that.
      queueMicrotask(() => this.#runtime.driver.setRoute(this, this.route, { replace: true }))
      return
    }
    this.route = route
    this.onFollow?.()
    if (!hasMoved) return
    this.emit('route', route)
    this.#pendingScroll = recallScroll(this) ?? { left: 0, top: 0 }
    this.#deliverPending()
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
    this.#deliverPending()
  }

  fail(fault: Fault): void {
    this.#attempt?.reject(fault)
  }

  /** Removes the frame for good, without a question. */
  end(cause?: Loss): void {
    if (!this.#runtime.frames.delete(this)) return
    this.#loads += 1
    this.#runtime.drafts.noteEnd(this, cause)
    this.#recovery.reset()
    this.visibility.set(false)
    this.#attempt?.end()
    this.view.wrapper.remove()
    this.#onEnd?.()
  }

  /** Always uses a new iframe, because changing `src` would add to the browser's history. */
  async #load({ isRetry }: { isRetry: boolean }): Promise<void> {
    const runtime = this.#runtime
    const { limits, dispatch, inspector } = runtime
    const earlyFrame = this.#earlyFrame
    const load = ++this.#loads
    this.#earlyFrame = undefined
    this.#loadedAs = loadedAs(this.module)
    if (this.placement === 'tab') this.#pendingScroll = recallScroll(this)
    this.#attempt?.end()
    this.#attempt = undefined
    this.view.setHeight(undefined)
    this.#apply({ type: 'started' })
    let preparing: ReturnType<Runtime['prepareFrame']>
    try {
      const iframe = earlyFrame?.iframe ?? createIframe(this.module, inspector && [LOCAL_NETWORK])
      // Only a Connect app's frame has to wait. Any other frame starts without an `await`.
      preparing = runtime.prepareFrame(iframe, this)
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
        moduleUrl: () => this.#moduleUrl,
        diagnose: (signal) => this.#diagnose(iframe, isRetry, signal),
        isInView: () => this.visible && !document.hidden,
        report: (event) => this.#apply(event),
      })
      for (const missed of earlyFrame?.handOver() ?? []) this.#attempt.handleEvent(missed)
    } catch (error) {
      if (load !== this.#loads) return
      const kind = preparing && isPassing(error) ? 'unavailable' : 'cannot-start'
      this.#apply({ type: 'failed', fault: { kind, detail: messageOf(error) } })
    }
  }

  #apply(event: FrameEvent): void {
    if (event.type === 'greeted') this.greetedAt = Date.now()
    this.#state = transition(this.#state, event, Boolean(this.module.bridge))
    this.view.render(this.module, this.#state, {
      retry: () => this.reload(),
      dismiss: () => this.#apply({ type: 'dismissed' }),
    })
    if (isUnexplained(this.#state)) this.#recovery.scheduleLate()
    else if (mayPass(this.#state)) this.#recovery.schedule()
    else if (this.#state.phase !== 'loading') this.#recovery.reset()
    this.#deliverPending()
  }

  #diagnose({ src: url }: HTMLIFrameElement, fresh: boolean, signal: AbortSignal) {
    const suspect = { url, hasLoaded: this.#state.loaded, fresh, signal }
    return diagnose(this.#runtime.driver, this, suspect)
  }

  /** Loads a failed frame again once its fault has passed. Until then its card stays in place. */
  async #recover(): Promise<void> {
    const load = this.#loads
    const iframe = this.#attempt?.iframe
    const deadline = AbortSignal.timeout(this.#runtime.limits.deadlineMs)
    // A page that shows under a notice may be working, and in use.
    const isIdle = this.visible && !(this.view.hasFocus && this.#state.phase === 'ready')
    const hasPassed = isIdle && !(iframe && (await this.#diagnose(iframe, true, deadline)))
    if (load !== this.#loads || !mayPass(this.#state)) return
    if (hasPassed) this.restart()
    else this.#recovery.schedule()
  }

  /** Sends the events that have to wait until the guest is connected and visible. */
  #deliverPending(): void {
    if (!this.#state.connected || !this.visible) return
    if (this.#pendingScroll) this.emit('scroll', this.#pendingScroll)
    if (this.#pendingCommand) this.emit('command', this.#pendingCommand)
    this.#pendingScroll = undefined
    this.#pendingCommand = undefined
  }
}

/** No event can replace a viewer's file, or a Connect app's context, which is signed with its URL. */
const loadedAs = ({ url, installation, app, spot, file }: PageModule) =>
  JSON.stringify([url, installation, file, isConnectApp(app) && spot?.context, app.permissions])
