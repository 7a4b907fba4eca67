import type { Tone } from '../../protocol/methods.ts'
import { button, element } from '../dom.ts'
import { appLabel } from './app-label.ts'

const LIFETIME_MS = 6000
const MAX_PER_SOURCE = 3

export interface Toast {
  message: string
  tone?: Tone
  /** The app that speaks. Without one, it is the host. */
  appName?: string
  /** A toast with an action stays until it is used or dismissed. */
  action?: { label: string; run(): void }
}

export class Toaster {
  readonly #region = element('div', {
    class: 'oriel-toasts',
    popover: 'manual',
    'aria-live': 'polite',
  })
  readonly #shown = new Map<
    HTMLElement,
    { appName?: string; timer?: ReturnType<typeof setTimeout> }
  >()

  constructor(parent: ParentNode) {
    parent.append(this.#region)
    this.#region.showPopover()
  }

  show({ message, tone = 'info', appName, action }: Toast): void {
    const close = () => this.#close(toast)
    const act = () => {
      close()
      action?.run()
    }
    const toast: HTMLElement = element(
      'div',
      { class: 'oriel-toast', role: tone === 'error' ? 'alert' : 'status', 'data-tone': tone },
      element('div', {}, appName && appLabel(appName), element('p', {}, message)),
      action && button(action.label, act),
      button('×', close, { 'aria-label': 'Dismiss', 'data-quiet': '' }),
    )
    // One talkative app pushes out only its own toasts.
    const siblings = [...this.#shown].filter(([, shown]) => shown.appName === appName)
    if (siblings[0] && siblings.length >= MAX_PER_SOURCE) this.#close(siblings[0][0])

    this.#shown.set(toast, { appName, timer: action ? undefined : setTimeout(close, LIFETIME_MS) })
    this.#region.append(toast)
    // Showing it again lifts it above a dialog that has opened since.
    this.#region.hidePopover()
    this.#region.showPopover()
  }

  destroy(): void {
    for (const toast of this.#shown.keys()) this.#close(toast)
    this.#region.remove()
  }

  #close(toast: HTMLElement): void {
    clearTimeout(this.#shown.get(toast)?.timer)
    this.#shown.delete(toast)
    toast.remove()
  }
}
