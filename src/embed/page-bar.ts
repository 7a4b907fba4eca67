/** The product's own tab bar, and the content that is hidden while an app's tab is open. */
export class PageBar {
  readonly #tabs: HTMLElement
  #undo: (() => void)[] = []

  constructor(tabs: HTMLElement) {
    this.#tabs = tabs
  }

  get element(): HTMLElement | undefined {
    return this.#selectedBy('bar')[0]
  }

  /** Makes `open` the bar's active link and hides the content. Undefined restores the page. */
  mark(open: HTMLElement | undefined): void {
    for (const undo of this.#undo.splice(0)) undo()
    const bar = this.element
    if (!bar || !open) return

    const active = this.#tabs.getAttribute('active-class') || 'active'
    for (const link of [...bar.getElementsByClassName(active), open]) {
      link.classList.toggle(active)
      this.#undo.push(() => link.classList.toggle(active))
    }
    for (const { style } of this.#selectedBy('content')) {
      const { display } = style
      style.display = 'none'
      this.#undo.push(() => Object.assign(style, { display }))
    }
  }

  #selectedBy(attribute: string): HTMLElement[] {
    const selector = this.#tabs.getAttribute(attribute)
    return selector ? [...document.querySelectorAll<HTMLElement>(selector)] : []
  }
}
