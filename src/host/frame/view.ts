import { MAX_FRAME_HEIGHT } from '../../model/limits.ts'
import type { PageModule } from '../../model/page.ts'
import type { Placement } from '../../protocol/context.ts'
import { button, element } from '../ui/dom.ts'
import { type CardActions, createCard } from './card.ts'
import { reserveHeight } from './elements.ts'
import { type FrameState, isRevealed } from './state.ts'

/** Some 200 sheets of paper. */
const MAX_PRINTED_HEIGHT = 200_000
/** What fits between the margins of A4 and of Letter. A wider tab is scaled down to it. */
const PAPER_WIDTH = 700

/** Everything that the host draws around an iframe. */
export class FrameView {
  readonly wrapper: HTMLElement
  readonly #placement: Placement
  readonly #title = element('h2')
  readonly #byline = element('span', { class: 'oriel-byline' })
  readonly #badge = element('span', { class: 'oriel-badge' })
  readonly #menu: HTMLElement
  #card: HTMLElement | undefined
  #trouble: unknown
  #askedHeight = ''

  constructor(wrapper: HTMLElement, placement: Placement, openMenu: () => void) {
    this.#menu = button('⋯', openMenu, { 'data-quiet': '' })
    this.wrapper = wrapper
    this.#placement = placement
    const header = [this.#title, this.#badge, this.#byline, this.#menu]
    if (placement === 'panel')
      wrapper.prepend(element('div', { class: 'oriel-frame-header' }, ...header))
  }

  get hasFocus(): boolean {
    const { activeElement } = this.wrapper.getRootNode() as Document | ShadowRoot
    return activeElement instanceof HTMLIFrameElement && activeElement.parentNode === this.wrapper
  }

  setModule(module: PageModule): void {
    this.#menu.setAttribute('aria-label', `Options for ${module.label}`)
    this.#title.textContent = module.label
    this.#byline.textContent = module.app.name === module.label ? 'App' : module.app.name
    reserveHeight(this.wrapper, module, this.#placement)
  }

  render(module: PageModule, state: FrameState, actions: CardActions): void {
    this.wrapper.dataset.state = state.phase
    this.wrapper.toggleAttribute('data-greeted', Boolean(state.greeted || state.connected))
    this.wrapper.toggleAttribute('data-revealed', isRevealed(state, Boolean(module.bridge)))

    // Redrawing the same card would take the focus from its buttons.
    const trouble = state.phase === 'failed' ? state.fault : state.notice
    if (trouble === this.#trouble) return
    this.#trouble = trouble
    this.#card?.remove()
    this.#card = createCard(module.app.name, state, actions)
    if (this.#card) this.wrapper.insertBefore(this.#card, this.wrapper.querySelector('iframe'))
  }

  /** Sets the height that the guest asked for. Undefined restores the reserved height. */
  setHeight(pixels: number | undefined, { exact = false } = {}): void {
    // A tab over the cap would have two scrollbars, the page's and its own, so it fills the page.
    const resets = pixels === undefined || (this.#placement === 'tab' && pixels > MAX_FRAME_HEIGHT)
    if (pixels && this.#placement === 'tab') this.setPrintedHeight(pixels)
    const height = resets ? '' : `${Math.min(Math.ceil(pixels), MAX_FRAME_HEIGHT)}px`
    this.wrapper.toggleAttribute('data-exact', exact && !resets)
    if (height === this.#askedHeight) return
    this.#askedHeight = height
    this.wrapper.style.setProperty('--oriel-asked-height', height)
  }

  /** Sets the size of a tab on paper. Its page has this height only at its present width. */
  setPrintedHeight(pixels: number): void {
    const { style, clientWidth } = this.wrapper
    style.setProperty('--oriel-printed-height', `${Math.min(pixels, MAX_PRINTED_HEIGHT)}px`)
    style.setProperty('--oriel-printed-width', `${clientWidth}px`)
    style.setProperty('--oriel-printed-scale', `${Math.min(1, PAPER_WIDTH / clientWidth)}`)
  }

  setBadge(badge: string): void {
    this.#badge.textContent = badge
  }

  setVisible(visible: boolean): void {
    this.wrapper.toggleAttribute('data-hidden', !visible)
    this.wrapper.inert = !visible
  }
}
