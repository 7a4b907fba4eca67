import { createStore, type StoreApi } from 'zustand/vanilla'
import type { PageModule } from '../model/page.ts'
import { type Resource, resourceName } from '../model/target.ts'
import type { Appearance } from '../protocol/context.ts'
import { dispatch } from './bridge/dispatch.ts'
import { type Driver, REFUSING_DRIVER } from './driver.ts'
import type { HeadStart } from './frame/head-start.ts'
import { type Toast, Toaster } from './overlays/toaster.ts'
import {
  DEFAULT_LIMITS,
  EMPTY_STATE,
  type HostState,
  type Limits,
  type Runtime,
} from './runtime.ts'
import { Panels } from './stage/panels.ts'
import { type OpenTab, Tabs } from './stage/tabs.ts'

export interface HostOptions {
  /** Elements that stay in the page for the host's whole life. Frames are never moved out of them. */
  slots: { tabs: HTMLElement; panels: HTMLElement; overlays: ParentNode }
  appearance: Appearance
  driver?: Partial<Driver>
  limits?: Partial<Limits>
  headStart?: HeadStart
}

export interface Page {
  resource: Resource
  /** Frames end when this changes. It is never shown to them. */
  viewer?: string
  modules: PageModule[]
  tab?: OpenTab
  showsPanels: boolean
}

export interface Host {
  store: StoreApi<HostState>
  /** Makes the frames match the page. Showing the same page again changes nothing. */
  show(page: Page | undefined): void
  /** Starts a tab's frame ahead of the click. */
  warm(moduleId: string): void
  setAppearance(appearance: Appearance): void
  toast(toast: Toast): void
  destroy(): void
}

export function createHost({ slots, appearance, driver, limits, headStart }: HostOptions): Host {
  const runtime: Runtime = {
    driver: { ...REFUSING_DRIVER, ...driver },
    limits: { ...DEFAULT_LIMITS, ...limits },
    appearance,
    store: createStore(() => EMPTY_STATE),
    frames: new Set(),
    toaster: new Toaster(slots.overlays),
    dispatch,
  }
  let stage: { scope: string; tabs: Tabs; panels: Panels } | undefined

  /** The early frame is good only for the first page shown, and only if that page wants it. */
  function claimHeadStart(page: Page | undefined): HeadStart | undefined {
    const claimed = headStart
    headStart = undefined
    const wanted = page?.modules.find(({ id }) => id === page.tab?.id)
    if (!claimed || claimed.module.url === wanted?.url) return claimed
    claimed.handOver()
    claimed.wrapper.remove()
    return undefined
  }

  function show(page: Page | undefined): void {
    const scope = page ? JSON.stringify([resourceName(page.resource), page.viewer]) : ''
    if (stage && stage.scope !== scope) {
      stage.tabs.destroy()
      stage.panels.destroy()
      stage = undefined
      runtime.store.setState(EMPTY_STATE)
    }
    const early = claimHeadStart(page)
    if (!page) return

    stage ??= {
      scope,
      tabs: new Tabs(runtime, slots.tabs, page.resource),
      panels: new Panels(runtime, slots.panels, page.resource),
    }
    const ofType = (wanted: PageModule['type']) =>
      page.modules.filter(({ type }) => type === wanted)
    stage.tabs.show(ofType('tab'), page.tab, early)
    stage.panels.show(ofType('panel'), page.showsPanels)
  }

  return {
    store: runtime.store,
    show,
    warm(moduleId) {
      const { connection } = navigator as { connection?: { saveData?: boolean } }
      if (!connection?.saveData) stage?.tabs.warm(moduleId)
    },
    setAppearance(next) {
      if (JSON.stringify(next) === JSON.stringify(runtime.appearance)) return
      runtime.appearance = next
      for (const frame of runtime.frames) frame.emit('context', frame.context)
    },
    toast: (toast) => runtime.toaster.show(toast),
    destroy() {
      show(undefined)
      runtime.toaster.destroy()
    },
  }
}
