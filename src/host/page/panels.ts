import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import type { EarlyFrame } from '../frame/early-frame.ts'
import { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'

const NEAR_VIEWPORT = '300px'
/** Starting a frame is costly, so on a new page the panels that are out of view wait this long. */
const LOOK_AHEAD_DELAY_MS = 500

/** The panels of one resource. Each reserves its space at once, and loads near the viewport. */
export class Panels {
  readonly #runtime: Runtime
  readonly #slot: HTMLElement
  readonly #resource: Resource
  readonly #frames = new Map<string, Frame>()
  readonly #viewportObserver = new IntersectionObserver(
    (entries) => this.#startNearViewport(entries),
    { rootMargin: NEAR_VIEWPORT },
  )
  readonly #looksAheadFrom = performance.now() + LOOK_AHEAD_DELAY_MS

  constructor(runtime: Runtime, slot: HTMLElement, resource: Resource) {
    this.#runtime = runtime
    this.#slot = slot
    this.#resource = resource
  }

  show(modules: PageModule[], visible: boolean, earlyFrames: EarlyFrame[]): void {
    const ids = new Set(modules.map(({ id }) => id))
    for (const frame of this.#frames.values()) {
      if (!ids.has(frame.module.id)) this.#remove(frame)
    }

    let previous: HTMLElement | undefined
    modules.forEach((module, index) => {
      const earlyFrame = earlyFrames.find((early) => early.module.id === module.id)
      const frame = this.#frames.get(module.id) ?? this.#create(module, previous, earlyFrame)
      frame.update(module)
      frame.setVisible(visible)
      if (earlyFrame) frame.start()
      previous = frame.view.wrapper
      // Moving an iframe reloads it, so panels are reordered with CSS.
      previous.style.order = String(index)
    })
  }

  frameOf(module: PageModule): Frame | undefined {
    return this.#frames.get(module.id)
  }

  destroy(): void {
    for (const frame of this.#frames.values()) this.#remove(frame)
    this.#viewportObserver.disconnect()
  }

  #create(module: PageModule, previous: HTMLElement | undefined, earlyFrame?: EarlyFrame): Frame {
    const frame = new Frame(this.#runtime, {
      module,
      resource: this.#resource,
      placement: 'panel',
      earlyFrame,
    })
    const { wrapper } = frame.view
    this.#frames.set(module.id, frame)
    if (earlyFrame) return frame
    if (previous) previous.after(wrapper)
    else this.#slot.prepend(wrapper)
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

  #remove(frame: Frame): void {
    this.#viewportObserver.unobserve(frame.view.wrapper)
    this.#frames.delete(frame.module.id)
    frame.destroy()
  }
}
