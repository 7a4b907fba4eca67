import type { Tone } from '../../protocol/methods.ts'
import { appLabel } from './app-label.ts'
import { button, element } from './dom.ts'

const LIFETIME_MS = 6000
const MAX_PER_APP = 3

export interface Toast {
  message: string
  tone?: Tone
  /** The app that the toast is labelled with. The host's own toasts have none. */
  appName?: string
  /** Buttons. If this is set, even to an empty list, the toast does not close by itself. */
  action?: ToastAction | ToastAction[]
  onClose?(): void
}

interface ToastAction {
  label: string
  run(): void
}

export class Toaster {
  readonly #region = element('div', {
    class: 'oriel-toasts',
    popover: 'manual',
    'aria-live': 'polite',
  })
  readonly #shown = new Map<
    HTMLElement,
    Pick<Toast, 'appName' | 'onClose'> & { timer?: ReturnType<typeof setTimeout> }
  >()

  constructor(parent: ParentNode) {
    parent.append(this.#region)
    this.#region.showPopover()
  }

  /** Shows a toast, and returns a function that closes it. */
  show({ message, tone = 'info', appName, action, onClose }: Toast): () => void {
    const close = () => this.#close(toast)
    const actionButton = ({ label, run }: ToastAction) =>
      button(label, () => {
        run()
        close()
      })
    const toast: HTMLElement = element(
      'div',
      { class: 'oriel-toast', role: tone === 'error' ? 'alert' : 'status', 'data-tone': tone },
      element('div', {}, appName && appLabel(appName), element('p', {}, message)),
      ...[action ?? []].flat().map(actionButton),
      button('×', close, { 'aria-label': 'Dismiss', 'data-quiet': '' }),
    )
    // The limit is for each app, so that one app cannot push out another's toasts.
    const siblings = [...this.#shown].filter(([, shown]) => shown.appName === appName)
    if (siblings[0] && siblings.length >= MAX_PER_APP) this.#close(siblings[0][0])

    const timer = action ? undefined : setTimeout(close, LIFETIME_MS)
    this.#shown.set(toast, { appName, onClose, timer })
    this.#region.append(toast)
    // Showing the popover again lifts it above any dialog that has opened since.
    this.#region.hidePopover()
    this.#region.showPopover()
    return close
  }

  destroy(): void {
    for (const toast of this.#shown.keys()) this.#close(toast)
    this.#region.remove()
  }

  #close(toast: HTMLElement): void {
    const shown = this.#shown.get(toast)
    clearTimeout(shown?.timer)
    shown?.onClose?.()
    this.#shown.delete(toast)
    toast.remove()
  }
}
