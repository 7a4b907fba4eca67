import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import { Frame } from '../frame/frame.ts'
import type { Runtime } from '../runtime.ts'

const NEAR_VIEWPORT = '300px'

/** The panels of one resource. Each holds its place at once and loads when it nears the viewport. */
export class Panels {
  readonly #runtime: Runtime
  readonly #slot: HTMLElement
  readonly #resource: Resource
  readonly #frames = new Map<string, Frame>()
  readonly #approaching: IntersectionObserver

  constructor(runtime: Runtime, slot: HTMLElement, resource: Resource) {
    this.#runtime = runtime
    this.#slot = slot
    this.#resource = resource
    this.#approaching = new IntersectionObserver((entries) => this.#startNear(entries), {
      rootMargin: NEAR_VIEWPORT,
    })
  }

  show(modules: PageModule[], visible: boolean): void {
    const ids = new Set(modules.map(({ id }) => id))
    for (const frame of this.#frames.values()) {
      if (!ids.has(frame.module.id)) this.#remove(frame)
    }

    let previous: HTMLElement | undefined
    modules.forEach((module, index) => {
      const frame = this.#frames.get(module.id) ?? this.#create(module, previous)
      frame.update(module)
      frame.setVisible(visible)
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

  #create(module: PageModule, previous: HTMLElement | undefined): Frame {
    const frame = new Frame(this.#runtime, { module, resource: this.#resource, placement: 'panel' })
    if (previous) previous.after(frame.view.wrapper)
    else this.#slot.prepend(frame.view.wrapper)
    this.#frames.set(module.id, frame)
    this.#approaching.observe(frame.view.wrapper)
    return frame
  }

  #startNear(entries: IntersectionObserverEntry[]): void {
    const distance = ({ boundingClientRect: { top, bottom } }: IntersectionObserverEntry) =>
      Math.max(0, -bottom, top - innerHeight)
    const near = entries
      .filter(({ isIntersecting }) => isIntersecting)
      .sort((a, b) => distance(a) - distance(b))
    for (const { target } of near) {
      this.#approaching.unobserve(target)
      this.#frames.get(target.getAttribute('data-oriel-frame') ?? '')?.start()
    }
  }

  #remove(frame: Frame): void {
    this.#approaching.unobserve(frame.view.wrapper)
    this.#frames.delete(frame.module.id)
    frame.destroy()
  }
}
