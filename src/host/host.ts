import { createStore, type StoreApi } from 'zustand/vanilla'
import { isConnectApp } from '../model/connect-app.ts'
import type { PageModule } from '../model/page.ts'
import { type Resource, resourceName } from '../model/target.ts'
import type { Appearance } from '../protocol/context.ts'
import { listenForShortcuts } from '../protocol/shortcuts.ts'
import { loadModals } from './dialogs/load-modals.ts'
import { type Caller, type Driver, REFUSING_DRIVER } from './frame/driver.ts'
import type { EarlyFrame } from './frame/early-frame.ts'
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

/** The options of `createHost`. */
export interface HostOptions {
  /**
   * Where the host draws. These elements must stay in the document for as long as the host lives,
   * because moving an iframe reloads it.
   */
  slots: { tabs: HTMLElement; panels: HTMLElement; overlays: ParentNode }
  /** The theme, design tokens and locale that frames are given. See `readAppearance`. */
  appearance: Appearance
  /** What the product does for apps. A missing member refuses, or finds nothing if it is a lookup. */
  driver?: Partial<Driver>
  /** Overrides of the default limits. */
  limits?: Partial<Limits>
  /** Actions by key chord, such as `Mod+k`. They also work while a frame has the focus. */
  shortcuts?: Record<string, () => void>
  /** Frames that began to load before the host existed. The first `show` takes them over. */
  headStarts?: EarlyFrame[]
  /** Observes the bridge, for developer tools. It also lets frames reach the local network. */
  inspector?: Inspector
}

/** What `Host.show` displays: one resource's modules, as one viewer sees them. */
export interface Page {
  /** The repository or profile that is viewed. A change closes all tabs, panels and dialogs. */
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

/** The handle that `createHost` returns. */
export interface Host {
  /** A zustand store of the frames' routes and badges, for the product's own tab bar. */
  store: StoreApi<HostState>
  /** Makes the frames match the page, or removes them. Showing the same page changes nothing. */
  show(page: Page | undefined): void
  /** Starts a tab's frame before its link is clicked, unless the browser asks to save data. */
  warm(moduleId: string): void
  /** Starts a module's frame, and sends it a `command` event once it is connected and visible. */
  runCommand(moduleId: string, key: string): void
  /** Opens a link module, in a dialog if it declares one and otherwise in a new window. */
  follow(link: Caller): Promise<void>
  /** Shows a module, such as a file viewer, inside `slot` until `signal` aborts. */
  mount(caller: Caller, slot: HTMLElement, signal: AbortSignal): Promise<void>
  /** Returns the current frames, including those that have not started to load. */
  frames(): FrameHandle[]
  /** Whether any frame has reported unsaved changes. */
  hasUnsavedChanges(): boolean
  /** Asks the viewer whether to discard unsaved changes. True if they agree, or there are none. */
  confirmLeaving(): Promise<boolean>
  /** Sends a new theme, tokens or locale to every frame. */
  setAppearance(appearance: Appearance): void
  /** Shows a toast, in the same place as those of apps. */
  toast(toast: Toast): void
  /** Removes the tabs, panels, dialogs and toasts, and stops listening for shortcuts. */
  destroy(): void
}

/**
 * Shows apps in sandboxed frames, and answers their bridge calls with the help of `options.driver`.
 * Create one host for a document, and call `show` whenever the page changes. The styles are in
 * `oriel/host.css`.
 *
 * @example
 * ```ts
 * const tabs = document.body.appendChild(document.createElement('div'))
 * const panels = document.body.appendChild(document.createElement('div'))
 * const host = createHost({
 *   slots: { tabs, panels, overlays: document.body },
 *   appearance: readAppearance(document.documentElement),
 * })
 *
 * const resource: Resource = { kind: 'repo', owner: 'acme', name: 'site' }
 * const { modules } = await (await fetch('/api/v1/modules?resource=acme/site')).json()
 * host.show({ resource, modules, showsPanels: true })
 * ```
 */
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

  /** Returns the early frames that the first page shows, and removes the rest. */
  function claimEarlyFrames(page: Page | undefined): EarlyFrame[] {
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
