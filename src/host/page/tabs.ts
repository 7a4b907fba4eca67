import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/resource.ts'
import type { EarlyFrame } from '../frame/early-frame.ts'
import { Frame } from '../frame/frame.ts'
import { type Runtime, rememberRoute } from '../frame/runtime.ts'

export interface OpenTab {
  /** The module's id. */
  id: string
  /** The path, query and fragment within the tab. It starts with `/`. */
  route: string
}

/** The tabs of one resource. Visited tabs stay alive, and the least recently shown is evicted. */
export class Tabs {
  readonly #runtime: Runtime
  readonly #slots: { tabs: HTMLElement }
  readonly #resource: Resource
  /** The order is least recently shown first. */
  readonly #frames = new Map<string, Frame>()
  #modules = new Map<string, PageModule>()
  /** The one tab that was preloaded and not yet shown. It does not count towards `keepAlive`. */
  #warm: Frame | undefined

  constructor(runtime: Runtime, slots: { tabs: HTMLElement }, resource: Resource) {
    this.#runtime = runtime
    this.#slots = slots
    this.#resource = resource
  }

  show(modules: PageModule[], open: OpenTab | undefined, earlyFrames: EarlyFrame[]): void {
    this.#modules = new Map(modules.map((module) => [module.id, module]))
    for (const [id, frame] of this.#frames) {
      if (id !== open?.id) frame.setVisible(false)
    }

    // A frame with a draft may have outstayed its module.
    const module = open && (this.#modules.get(open.id) ?? this.#frames.get(open.id)?.module)
    if (!module) return
    const earlyFrame = earlyFrames.find((early) => early.module.id === module.id)
    const frame = this.#frames.get(module.id) ?? this.#create(module, open.route, earlyFrame)
    if (frame === this.#warm) this.#warm = undefined
    this.#frames.delete(module.id)
    this.#frames.set(module.id, frame)
    frame.followRoute(open.route)
    frame.setVisible(true)
    frame.start()
    rememberRoute(this.#runtime, frame)
    this.#evict()
  }

  warm(id: string): void {
    const module = this.#modules.get(id)
    if (!module || this.#frames.has(id)) return
    if (this.#warm && this.#isSpare(this.#warm)) this.#warm.end()
    this.#warm = this.frameOf(module)
    this.#warm.start()
  }

  /** Returns the module's frame, and creates it if there is none. */
  frameOf(module: PageModule): Frame {
    return (
      this.#frames.get(module.id) ??
      this.#create(module, this.#runtime.store.getState().routes[module.id])
    )
  }

  #create(module: PageModule, route: string | undefined, earlyFrame?: EarlyFrame): Frame {
    const frame = new Frame(this.#runtime, {
      module,
      resource: this.#resource,
      placement: 'tab',
      route,
      earlyFrame,
      onEnd: () => {
        if (frame === this.#warm) this.#warm = undefined
        this.#frames.delete(module.id)
      },
    })
    // An early frame is already in the slot, and appending it again would reload it.
    if (!earlyFrame) this.#slots.tabs.append(frame.view.wrapper)
    this.#frames.set(module.id, frame)
    return frame
  }

  #evict(): void {
    const visited = [...this.#frames.values()].filter((frame) => frame !== this.#warm)
    const excess = Math.max(0, visited.length - this.#runtime.limits.keepAlive)
    const spare = visited.filter((frame) => this.#isSpare(frame))
    for (const frame of spare.slice(0, excess)) frame.end()
  }

  #isSpare(frame: Frame): boolean {
    return !frame.visible && this.#runtime.drafts.in([frame]).length === 0
  }
}
