import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import { Frame } from '../frame/frame.ts'
import type { HeadStart } from '../frame/head-start.ts'
import type { Runtime } from '../frame/runtime.ts'

const NEAR_VIEWPORT = '300px'
/** Starting a frame is costly, so on a new page those in view get this long to themselves. */
const LOOK_AHEAD_DELAY_MS = 500

/** The panels of one resource. Each holds its place at once and loads when it nears the viewport. */
export class Panels {
  readonly #runtime: Runtime
  readonly #slot: HTMLElement
  readonly #resource: Resource
  readonly #frames = new Map<string, Frame>()
  readonly #approaching: IntersectionObserver
  readonly #looksAheadFrom = performance.now() + LOOK_AHEAD_DELAY_MS

  constructor(runtime: Runtime, slot: HTMLElement, resource: Resource) {
    this.#runtime = runtime
    this.#slot = slot
    this.#resource = resource
    this.#approaching = new IntersectionObserver((entries) => this.#startNear(entries), {
      rootMargin: NEAR_VIEWPORT,
    })
  }

  show(modules: PageModule[], visible: boolean, headStarts: HeadStart[]): void {
    const ids = new Set(modules.map(({ id }) => id))
    for (const frame of this.#frames.values()) {
      if (!ids.has(frame.module.id)) this.#remove(frame)
    }

    let previous: HTMLElement | undefined
    modules.forEach((module, index) => {
      const headStart = headStarts.find((early) => early.module.id === module.id)
      const frame = this.#frames.get(module.id) ?? this.#create(module, previous, headStart)
      frame.update(module)
      frame.setVisible(visible)
      if (headStart) frame.start()
      previous = frame.view.wrapper
      // Moving an iframe reloads it, so a new order is only drawn.
      previous.style.order = String(index)
    })
  }

  frameOf(module: PageModule): Frame | undefined {
    return this.#frames.get(module.id)
  }

  destroy(): void {
    for (const frame of this.#frames.values()) this.#remove(frame)
    this.#approaching.disconnect()
  }

  #create(module: PageModule, previous: HTMLElement | undefined, headStart?: HeadStart): Frame {
    const frame = new Frame(this.#runtime, {
      module,
      resource: this.#resource,
      placement: 'panel',
      headStart,
    })
    const { wrapper } = frame.view
    this.#frames.set(module.id, frame)
    if (headStart) return frame
    if (previous) previous.after(wrapper)
    else this.#slot.prepend(wrapper)
    this.#approaching.observe(wrapper)
    return frame
  }

  #startNear(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting, boundingClientRect: box } of entries) {
      if (!isIntersecting) continue
      this.#approaching.unobserve(target)
      const start = () => this.#frames.get(target.getAttribute('data-oriel-frame') ?? '')?.start()
      if (box.bottom > 0 && box.top < innerHeight) start()
      else setTimeout(start, this.#looksAheadFrom - performance.now())
    }
  }

  #remove(frame: Frame): void {
    this.#approaching.unobserve(frame.view.wrapper)
    this.#frames.delete(frame.module.id)
    frame.destroy()
  }
}
