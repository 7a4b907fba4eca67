import type { PageModule } from '../../model/page.ts'
import { type Resource, resourceKey } from '../../model/resource.ts'
import type { Reason } from '../frame/draft-messages.ts'
import type { EarlyFrame } from '../frame/early-frame.ts'
import type { Frame } from '../frame/frame.ts'
import type { Offer } from '../frame/product.ts'
import { type Runtime, rememberRoute } from '../frame/runtime.ts'
import { Panels } from './panels.ts'
import { type OpenTab, Tabs } from './tabs.ts'

/** What `Host.show` displays: one resource's modules, as one viewer sees them. */
export interface Page extends Offer {
  /** What is viewed. A change closes all tabs, panels and dialogs. */
  resource: Resource
  /** Identifies the viewer. A change has the same effect as a new `resource`. Apps never see it. */
  viewer?: string
  /** The page's modules in order, as `GET /api/v1/modules` returns them. */
  modules: PageModule[]
  /** The open tab. Without one, all tabs are hidden. */
  tab?: OpenTab
  /** Whether the panels are visible. Hidden panels keep their frames. */
  showsPanels: boolean
}

export interface Slots {
  tabs: HTMLElement
  panels: HTMLElement
}

/** Makes the frames match the page that the product wants, as far as their drafts allow. */
export class Stage {
  current: { name: string; tabs: Tabs; panels: Panels } | undefined
  readonly #runtime: Runtime
  readonly #slots: Slots
  readonly #earlyFrames: EarlyFrame[]

  constructor(runtime: Runtime, slots: Slots, earlyFrames: EarlyFrame[]) {
    this.#runtime = runtime
    this.#slots = slots
    this.#earlyFrames = earlyFrames
  }

  show(page: Page | undefined): void {
    const runtime = this.#runtime
    const retry = () => this.show(page)
    const name = page && resourceKey(page.resource)
    const leaves = this.current !== undefined && this.current.name !== name
    if (runtime.drafts.postpone(this, leaves ? { reason: 'leaving', retry } : undefined)) {
      // The frames' own waits would bring back a page that is no longer wanted.
      for (const frame of runtime.frames) runtime.drafts.postpone(frame)
      return
    }
    if (leaves) this.clear()

    if (runtime.viewer !== page?.viewer) runtime.store.setState({ routes: {}, badges: {} })
    runtime.viewer = page?.viewer
    runtime.offer = page ?? {}
    runtime.modules = new Map(page?.modules.map((module) => [module.id, module]))
    for (const frame of [...runtime.frames]) this.#reconcile(frame, retry)
    for (const frame of runtime.frames) frame.refreshContext()
    const early = this.#claimEarlyFrames(page)
    if (!page) return

    this.current ??= {
      name: resourceKey(page.resource),
      tabs: new Tabs(runtime, this.#slots, page.resource),
      panels: new Panels(runtime, this.#slots, page.resource),
    }
    const ofType = (wanted: PageModule['type']) =>
      page.modules.filter(({ type }) => type === wanted)
    this.current.tabs.show(ofType('tab'), page.tab, early)
    this.current.panels.show(ofType('panel'), page.showsPanels, early)
  }

  /** Ends the page's frames without a question. */
  clear(): void {
    this.#runtime.drafts.postpone(this)
    for (const frame of this.#runtime.frames) {
      if (!frame.isMounted) frame.end()
    }
    this.current?.panels.destroy()
    this.current = undefined
    this.#runtime.store.setState({ routes: {}, badges: {} })
  }

  #reconcile(frame: Frame, retry: () => void): void {
    const { drafts, modules, viewer, offer } = this.#runtime
    const module = modules.get(frame.module.id)
    const hasDraft = drafts.in([frame]).length > 0
    // Signing in may be just what the viewer did in order to save.
    if (hasDraft) frame.viewer ??= viewer
    if ((frame.opener ?? frame).isMounted) {
      if (!hasDraft) frame.viewer = viewer
      return
    }
    // A dialog shows a page of its own choosing, and not the module's.
    if (module && !frame.dialog && frame.viewer === viewer) frame.update(module)

    let reason: Reason | undefined
    if (frame.viewer !== viewer) reason = 'signed-out'
    else if (!module) reason = 'removed'
    else if (frame.isOutdated) reason = 'updated'

    if (drafts.postpone(frame, reason && { reason, frames: [frame], retry })) {
      if (frame.placement === 'tab') rememberRoute(this.#runtime, frame)
      return
    }
    if (reason === 'updated') frame.restart()
    else if (reason) frame.end()
    // A frame that waits for a draft keeps the context that its URL was made for, as its dialog does.
    frame.pageContext = frame.opener?.pageContext ?? offer.context ?? {}
  }

  /** Returns the early frames that the page shows, and removes the rest. */
  #claimEarlyFrames(page: Page | undefined): EarlyFrame[] {
    return this.#earlyFrames.splice(0).filter(({ module, wrapper, handOver }) => {
      const { id, type, url } = module
      const isShown = type === 'panel' ? page?.showsPanels : id === page?.tab?.id
      if (isShown && this.#runtime.modules.get(id)?.url === url) return true
      handOver()
      wrapper.remove()
      return false
    })
  }
}
