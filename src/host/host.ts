import { createStore, type StoreApi } from 'zustand/vanilla'
import { isConnectApp } from '../model/connect-app.ts'
import type { PageModule } from '../model/page.ts'
import { type Resource, resourceName } from '../model/target.ts'
import type { Appearance } from '../protocol/context.ts'
import { listenForShortcuts } from '../protocol/shortcuts.ts'
import { loadModals } from './dialogs/load-modals.ts'
import { type Caller, type Driver, REFUSING_DRIVER } from './frame/driver.ts'
import type { HeadStart } from './frame/head-start.ts'
import type { FrameHandle, Inspector } from './frame/inspector.ts'
import {
  DEFAULT_LIMITS,
  EMPTY_STATE,
  type HostState,
  type Limits,
  type Runtime,
} from './frame/runtime.ts'
import { dispatch } from './methods/dispatch.ts'
import { Panels } from './page/panels.ts'
import { type OpenTab, Tabs } from './page/tabs.ts'
import { type Toast, Toaster } from './ui/toaster.ts'

export interface HostOptions {
  /** Elements that stay in the page for the host's whole life. Frames are never moved out of them. */
  slots: { tabs: HTMLElement; panels: HTMLElement; overlays: ParentNode }
  appearance: Appearance
  driver?: Partial<Driver>
  limits?: Partial<Limits>
  /** By chord, such as `Mod+k`. They work while a frame has the focus too. */
  shortcuts?: Record<string, () => void>
  headStarts?: HeadStart[]
  /** Makes this a developer's host, whose frames may also reach the local network. */
  inspector?: Inspector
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
  /** Starts a module's frame and tells it of the command, as soon as the page shows it. */
  runCommand(moduleId: string, key: string): void
  /** Follows a link module, into a dialog or a new window. */
  follow(link: Caller): Promise<void>
  /** Shows a module, such as a file viewer, in an element of the product's until `signal` aborts. */
  mount(caller: Caller, slot: HTMLElement, signal: AbortSignal): Promise<void>
  /** The frames that there are now, started or not. */
  frames(): FrameHandle[]
  hasUnsavedChanges(): boolean
  /** Asks the visitor whether to give up the apps' unsaved changes. True if there are none. */
  confirmLeaving(): Promise<boolean>
  setAppearance(appearance: Appearance): void
  toast(toast: Toast): void
  destroy(): void
}

export function createHost(options: HostOptions): Host {
  const { slots, appearance, limits, inspector, shortcuts = {} } = options
  const earlyFrames = [...(options.headStarts ?? [])]
  const driver = { ...REFUSING_DRIVER, ...options.driver }
  const runtime: Runtime = {
    driver,
    limits: { ...DEFAULT_LIMITS, ...limits },
    appearance,
    store: createStore(() => EMPTY_STATE),
    modules: new Map(),
    frames: new Set(),
    shortcuts: new Map(Object.entries(shortcuts)),
    overlays: slots.overlays,
    toaster: new Toaster(slots.overlays),
    inspector,
    dispatch: inspector
      ? (call, name, args) =>
          inspector.onCall(call.frame, name, args, () => dispatch(call, name, args))
      : dispatch,
    openMenu: async (frame) => (await loadModals()).openPanelMenu(frame, runtime),
    prepareFrame: (iframe, frame) =>
      isConnectApp(frame.module.app)
        ? import('./connect/prepare-frame.ts').then(({ prepareConnectFrame }) =>
            prepareConnectFrame(iframe, frame, runtime),
          )
        : undefined,
  }
  const lifetime = new AbortController()
  listenForShortcuts(
    () => Object.keys(shortcuts),
    (chord) => shortcuts[chord]?.(),
    lifetime.signal,
  )
  const unsavedFrame = () => [...runtime.frames].find((frame) => frame.hasUnsavedChanges)
  let leaving: Promise<true | undefined> | undefined
  let current: { scope: string; tabs: Tabs; panels: Panels } | undefined

  /** An early frame is good only for the first page shown, and only if that page wants it. */
  function claimEarlyFrames(page: Page | undefined): HeadStart[] {
    return earlyFrames.splice(0).filter(({ module: { id, type, url }, wrapper, handOver }) => {
      const isShown = type === 'panel' ? page?.showsPanels : id === page?.tab?.id
      if (isShown && runtime.modules.get(id)?.url === url) return true
      handOver()
      wrapper.remove()
      return false
    })
  }

  function show(page: Page | undefined): void {
    const scope = page ? JSON.stringify([resourceName(page.resource), page.viewer]) : ''
    if (current && current.scope !== scope) {
      current.tabs.destroy()
      current.panels.destroy()
      current = undefined
      runtime.store.setState(EMPTY_STATE)
    }
    runtime.modules = new Map(page?.modules.map((module) => [module.id, module]))
    for (const { module, dialog } of runtime.frames) {
      if (!current || !runtime.modules.has(module.id)) dialog?.close()
    }
    const early = claimEarlyFrames(page)
    if (!page) return

    current ??= {
      scope,
      tabs: new Tabs(runtime, slots.tabs, page.resource),
      panels: new Panels(runtime, slots.panels, page.resource),
    }
    const ofType = (wanted: PageModule['type']) =>
      page.modules.filter(({ type }) => type === wanted)
    current.tabs.show(ofType('tab'), page.tab, early[0])
    current.panels.show(ofType('panel'), page.showsPanels, early)
  }

  return {
    store: runtime.store,
    show,
    warm(moduleId) {
      const { connection } = navigator as { connection?: { saveData?: boolean } }
      if (!connection?.saveData) current?.tabs.warm(moduleId)
    },
    runCommand(moduleId, key) {
      const module = runtime.modules.get(moduleId)
      if (module)
        current?.[module.type === 'tab' ? 'tabs' : 'panels'].frameOf(module)?.runCommand(key)
    },
    follow: async (link) => (await import('./page/follow-link.ts')).followLink(runtime, link),
    mount: async (...args) => (await import('./page/mount.ts')).mount(runtime, ...args),
    frames: () => [...runtime.frames],
    hasUnsavedChanges: () => unsavedFrame() !== undefined,
    async confirmLeaving() {
      const frame = unsavedFrame()
      if (!frame) return true
      const question = {
        title: 'Leave without saving?',
        message: `${frame.module.app.name} has changes that are not saved.`,
        confirmLabel: 'Leave',
        danger: true,
      }
      const { confirm } = await loadModals()
      leaving ??= confirm({ parent: slots.overlays }, question).finally(() => {
        leaving = undefined
      })
      return (await leaving) ?? false
    },
    setAppearance(next) {
      if (JSON.stringify(next) === JSON.stringify(runtime.appearance)) return
      runtime.appearance = next
      for (const frame of runtime.frames) frame.emit('context', frame.context)
    },
    toast: (toast) => runtime.toaster.show(toast),
    destroy() {
      lifetime.abort()
      show(undefined)
      runtime.toaster.destroy()
    },
  }
}
