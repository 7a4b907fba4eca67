import type { StoreApi } from 'zustand/vanilla'
import type { PageModule } from '../../model/page.ts'
import type { Appearance } from '../../protocol/context.ts'
import type { GuestProtocol } from '../bridge/session.ts'
import type { Toaster } from '../ui/toaster.ts'
import type { Drafts } from './drafts.ts'
import type { Driver } from './driver.ts'
import type { Frame } from './frame.ts'
import type { Inspector } from './inspector.ts'
import type { BridgeCall } from './method.ts'
import type { Offer } from './product.ts'

/** Limits on frames that a product can override. */
export interface Limits {
  /** How many visited tabs keep their frames at once. The default is 6. */
  keepAlive: number
  /** Milliseconds until a loading frame says that it is slow. The default is 3,000. */
  slowMs: number
  /** Milliseconds until a loading frame gives up. The default is 10,000. */
  deadlineMs: number
}

export const DEFAULT_LIMITS: Limits = { keepAlive: 6, slowMs: 3000, deadlineMs: 10_000 }

/** What the frames have reported, for the product to draw in its own UI. */
export interface HostState {
  /** Each tab's last route by module id, so that the tab's link can lead back there. */
  routes: Record<string, string>
  /** The text of each badge by module id. An empty string means that the badge was removed. */
  badges: Record<string, string>
  /** The modules whose frames have unsaved changes. Such a frame can outstay `Page.modules`. */
  drafts: PageModule[]
}

export const EMPTY_STATE: HostState = { routes: {}, badges: {}, drafts: [] }

/** Adds to a page's modules those that are on it only because of their drafts. */
export function withDrafts(modules: PageModule[], drafts: PageModule[]): PageModule[] {
  const isMissing = ({ id }: PageModule) => !modules.some((other) => other.id === id)
  return [...modules, ...drafts.filter(isMissing)]
}

/** What the frames of one host share. */
export interface Runtime {
  driver: Driver
  limits: Limits
  appearance: Appearance
  store: StoreApi<HostState>
  /** The page's modules by id, including those that have no frame yet. */
  modules: Map<string, PageModule>
  /** The page's viewer. */
  viewer?: string
  offer: Offer
  frames: Set<Frame>
  drafts: Drafts
  shortcuts: Map<string, () => void>
  overlays: ParentNode
  inspector?: Inspector
  toaster: Toaster
  /** Tells the product of a mistake in its own code. */
  reportFault(message: string, cause?: unknown): void
  // `createHost` supplies these three, because their code is in folders that import this one.
  dispatch(call: BridgeCall, name: string, args: unknown): Promise<unknown>
  openMenu(frame: Frame): void
  /** Prepares the iframe of a guest that does not speak penpal. Undefined for any other guest. */
  prepareFrame(iframe: HTMLIFrameElement, frame: Frame): Promise<GuestProtocol> | undefined
}

export function rememberRoute({ store }: Runtime, { module, route }: Frame): void {
  const { routes } = store.getState()
  if ((routes[module.id] ?? '/') !== route)
    store.setState({ routes: { ...routes, [module.id]: route } })
}

/** Moves a tab to a route that its app has chosen. A hidden tab's is written when it next shows. */
export function writeRoute(runtime: Runtime, frame: Frame, route: string, replace: boolean): void {
  const previous = frame.route
  // The driver makes the product call `show`. With the route already set, that sends no event.
  frame.route = route
  try {
    if (frame.visible) runtime.driver.setRoute(frame, route, { replace })
    else frame.redirectedFrom ??= previous
  } catch (error) {
    frame.route = previous
    throw error
  }
  rememberRoute(runtime, frame)
}
