import type { StoreApi } from 'zustand/vanilla'
import type { PageModule } from '../../model/page.ts'
import type { Appearance } from '../../protocol/context.ts'
import type { GuestProtocol } from '../bridge/session.ts'
import type { Toaster } from '../ui/toaster.ts'
import type { Driver } from './driver.ts'
import type { Frame } from './frame.ts'
import type { Inspector } from './inspector.ts'
import type { BridgeCall } from './method.ts'

export interface Limits {
  /** How many tabs keep their frames at once. */
  keepAlive: number
  /** When a loading frame says that it is slow. */
  slowMs: number
  /** When a loading frame gives up. */
  deadlineMs: number
}

export const DEFAULT_LIMITS: Limits = { keepAlive: 6, slowMs: 3000, deadlineMs: 10_000 }

/** What the product's own UI draws from, by module id. */
export interface HostState {
  /** Where each tab was last, so that its link leads back there. */
  routes: Record<string, string>
  badges: Record<string, string>
}

export const EMPTY_STATE: HostState = { routes: {}, badges: {} }

/** What the frames of one host share. */
export interface Runtime {
  driver: Driver
  limits: Limits
  appearance: Appearance
  store: StoreApi<HostState>
  /** What the page holds, by id, whether or not it has a frame yet. */
  modules: Map<string, PageModule>
  frames: Set<Frame>
  shortcuts: Map<string, () => void>
  overlays: ParentNode
  inspector?: Inspector
  toaster: Toaster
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
