import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/resource.ts'
import type { EarlyFrame } from '../frame/early-frame.ts'
import { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'

const NEAR_VIEWPORT = '300px'
/** Starting a frame is costly, so on a new page the panels that are out of view wait this long. */
const LOOK_AHEAD_DELAY_MS = 500

/** The panels of one resource. Each reserves its space at once, and loads near the viewport. */
export class Panels {
  readonly #runtime: Runtime
  readonly #slots: { panels: HTMLElement }
  readonly #resource: Resource
  readonly #frames = new Map<string, Frame>()
  readonly #viewportObserver = new IntersectionObserver(
    (entries) => this.#startNearViewport(entries),
    { rootMargin: NEAR_VIEWPORT },
  )
  readonly #looksAheadFrom = performance.now() + LOOK_AHEAD_DELAY_MS

  constructor(runtime: Runtime, slots: { panels: HTMLElement }, resource: Resource) {
    this.#runtime = runtime
    this.#slots = slots
    this.#resource = resource
  }

  show(modules: PageModule[], visible: boolean, earlyFrames: EarlyFrame[]): void {
    let previous: HTMLElement | undefined
    modules.forEach((module, index) => {
      const earlyFrame = earlyFrames.find((early) => early.module.id === module.id)
      const frame = this.#frames.get(module.id) ?? this.#create(module, previous, earlyFrame)
      previous = frame.view.wrapper
      // Moving an iframe reloads it, so panels are reordered with CSS.
      previous.style.order = String(index)
    })
    // These include any frame that has outstayed its module because it has a draft.
    for (const frame of this.#frames.values()) frame.setVisible(visible)
    for (const { module } of earlyFrames) this.#frames.get(module.id)?.start()
  }

  frameOf(module: PageModule): Frame | undefined {
    return this.#frames.get(module.id)
  }

  destroy(): void {
    this.#viewportObserver.disconnect()
  }

  #create(module: PageModule, previous: HTMLElement | undefined, earlyFrame?: EarlyFrame): Frame {
    const frame = new Frame(this.#runtime, {
      module,
      resource: this.#resource,
      placement: 'panel',
      earlyFrame,
      onEnd: () => {
        this.#viewportObserver.unobserve(wrapper)
        this.#frames.delete(module.id)
      },
    })
    const { wrapper } = frame.view
    this.#frames.set(module.id, frame)
    if (earlyFrame) return frame
    if (previous) previous.after(wrapper)
    else this.#slots.panels.prepend(wrapper)
    this.#viewportObserver.observe(wrapper)
    return frame
  }

  #startNearViewport(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting, boundingClientRect: box } of entries) {
      if (!isIntersecting) continue
      this.#viewportObserver.unobserve(target)
      const start = () => this.#frames.get(target.getAttribute('data-oriel-frame') ?? '')?.start()
      if (box.bottom > 0 && box.top < innerHeight) start()
      else setTimeout(start, this.#looksAheadFrom - performance.now())
    }
  }
}
