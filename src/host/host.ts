import { createStore, type StoreApi } from 'zustand/vanilla'
import { isConnectApp } from '../model/connect-app.ts'
import type { Appearance } from '../protocol/context.ts'
import { listenForShortcuts } from '../protocol/shortcuts.ts'
import { loadModals } from './dialogs/load-modals.ts'
import { Drafts } from './frame/drafts.ts'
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
import { loadDeclared, loadTable } from './methods/lookup.ts'
import { type Page, type Slots, Stage } from './page/stage.ts'
import { relayFrameClicks } from './ui/outside-click.ts'
import { type Toast, Toaster } from './ui/toaster.ts'

/** The options of `createHost`. */
export interface HostOptions {
  /**
   * Where the host draws. These elements must stay in the document for as long as the host lives,
   * because moving an iframe reloads it.
   */
  slots: Slots & { overlays: ParentNode }
  /** The theme, design tokens and locale that frames are given. See `readAppearance`. */
  appearance: Appearance
  /** What the product does for apps. A missing member refuses, or finds nothing if it is a lookup. */
  driver?: Partial<Driver>
  /** Overrides of the default limits. */
  limits?: Partial<Limits>
  /** Actions by key chord, such as `Mod+k`. They also work while a frame has the focus. */
  shortcuts?: Record<string, () => void>
  /** Lets a viewer who was signed out with unsaved changes sign in, without leaving this page. */
  signIn?(): void
  /** Frames that began to load before the host existed. The next `show` takes them out of this list. */
  headStarts?: EarlyFrame[]
  /** Observes the bridge, for developer tools. It also lets frames reach the local network. */
  inspector?: Inspector
  /** Is told when a product's method throws, or its result is wrong. The default is the console. */
  onFault?(message: string, cause?: unknown): void
}

/** The handle that `createHost` returns. */
export interface Host {
  /** A zustand store of the frames' routes, badges and drafts, for the product's own tab bar. */
  store: StoreApi<HostState>
  /**
   * Makes the frames match the page, or removes them. Showing the same page changes nothing. What
   * would end or reload a frame with unsaved changes waits behind a notice.
   */
  show(page: Page | undefined): void
  /** Starts a tab's frame before its link is clicked, unless the browser asks to save data. */
  warm(moduleId: string): void
  /** Loads the open tab again, after asking about its unsaved changes. */
  reloadTab(): void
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
  /**
   * Runs a change that would end frames: at once, or when no frame has unsaved changes. It waits
   * behind a notice until then. Returns a function that calls it off.
   */
  postpone(change: () => void): () => void
  /** Sends a new theme, tokens or locale to every frame. */
  setAppearance(appearance: Appearance): void
  /** Sends one of the product's events to the frames that may hear it. Rejects if it is not valid. */
  emit(name: string, data?: unknown): Promise<void>
  /** Asks the driver what other pages have changed in an installation's storage, and tells its frames. */
  checkStorage(installation: string): void
  /** Shows a toast, in the same place as those of apps. Returns a function that closes it. */
  toast(toast: Toast): () => void
  /**
   * Removes the tabs, panels, dialogs and toasts without a question, and stops listening. To keep
   * drafts, await `confirmLeaving` first, or pass the change to `postpone`.
   */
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
 * const registry = connectRegistry('https://oriel.example.com', { token })
 * const host = createHost({
 *   driver: registry.driver,
 *   slots: { tabs, panels, overlays: document.body },
 *   appearance: readAppearance(document.documentElement),
 * })
 *
 * const resource: Resource = { kind: 'inbox', name: 'support' }
 * host.show(applyContext({ ...(await registry.view(resource)), resource, showsPanels: true }))
 * ```
 */
export function createHost(options: HostOptions): Host {
  const { shortcuts = {} } = options
  const lifetime = new AbortController()
  listenForShortcuts(
    () => Object.keys(shortcuts),
    (chord, event) => {
      event.preventDefault()
      shortcuts[chord]?.()
    },
    lifetime.signal,
  )
  relayFrameClicks(lifetime.signal)
  // The first use may well be during an outage. If this download fails, that use tries again.
  loadTable().catch(() => {})
  const { host, runtime, stage } = assembleHost(options)
  return {
    ...host,
    runCommand(moduleId, key) {
      const module = runtime.modules.get(moduleId)
      if (module)
        stage.current?.[module.type === 'tab' ? 'tabs' : 'panels'].frameOf(module)?.runCommand(key)
    },
    mount: async (...args) => (await import('./page/mount.ts')).mount(runtime, ...args),
    frames: () => [...runtime.frames],
    destroy() {
      lifetime.abort()
      host.destroy()
    },
  }
}

/** A host without what the embed has no use for, or loads once its frames are on their way. */
export type BasicHost = Omit<Host, 'runCommand' | 'mount' | 'frames'>

export function assembleHost(options: HostOptions): {
  host: BasicHost
  runtime: Runtime
  stage: Stage
} {
  const { slots, appearance, limits, inspector, signIn, shortcuts = {} } = options
  const driver: Driver = {
    ...REFUSING_DRIVER,
    revocation: async ({ module }) =>
      module.type === 'file-viewer' || runtime.modules.has(module.id) ? undefined : 'app',
    ...options.driver,
  }
  const store = createStore(() => EMPTY_STATE)
  const toaster = new Toaster(slots.overlays)
  const shared = { driver, store, toaster, overlays: slots.overlays }
  const drafts = new Drafts({ ...shared, signIn })
  const runtime: Runtime = {
    ...shared,
    drafts,
    limits: { ...DEFAULT_LIMITS, ...limits },
    appearance,
    modules: new Map(),
    offer: {},
    reportFault: options.onFault ?? console.error,
    frames: new Set(),
    shortcuts: new Map(Object.entries(shortcuts)),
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
  const stage = new Stage(runtime, slots, options.headStarts ?? [])

  const host: BasicHost = {
    store,
    show: (page) => stage.show(page),
    warm(moduleId) {
      const { connection } = navigator as { connection?: { saveData?: boolean } }
      if (!connection?.saveData) stage.current?.tabs.warm(moduleId)
    },
    reloadTab() {
      for (const frame of runtime.frames) {
        if (frame.placement === 'tab' && frame.visible) frame.reload()
      }
    },
    follow: async (link) => (await import('./page/follow-link.ts')).followLink(runtime, link),
    hasUnsavedChanges: () => drafts.in().length > 0,
    confirmLeaving: () => drafts.confirm('Leave'),
    postpone(change) {
      function retry(): void {
        if (!drafts.postpone(retry, { reason: 'leaving', retry })) change()
      }
      retry()
      return () => void drafts.postpone(retry)
    },
    setAppearance(next) {
      if (JSON.stringify(next) === JSON.stringify(runtime.appearance)) return
      runtime.appearance = next
      for (const frame of runtime.frames) frame.emit('context', frame.context)
    },
    emit: async (name, data) => (await loadDeclared()).emitDeclared(runtime, name, data),
    // If the download fails, the next check makes up for this one.
    checkStorage: (installation) =>
      import('./page/storage-changes.ts').then(
        ({ checkStorage }) => checkStorage(runtime, installation),
        () => {},
      ),
    toast: (toast) => toaster.show(toast),
    destroy() {
      stage.clear()
      stage.show(undefined)
      toaster.destroy()
    },
  }
  return { host, runtime, stage }
}
