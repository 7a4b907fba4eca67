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
  /** The open toasts, oldest first. */
  readonly #shown = new Set<{ appName?: string; close(): void }>()

  constructor(parent: ParentNode) {
    parent.append(this.#region)
    this.#region.showPopover()
  }

  /** Shows a toast, and returns a function that closes it. */
  show({ message, tone = 'info', appName, action, onClose }: Toast): () => void {
    const close = () => {
      clearTimeout(timer)
      if (this.#shown.has(entry)) onClose?.()
      this.#shown.delete(entry)
      toast.remove()
    }
    const entry = { appName, close }
    const actionButton = ({ label, run }: ToastAction) =>
      button(label, () => {
        run()
        close()
      })
    const actions = [action ?? []].flat().map(actionButton)
    const toast = element(
      'div',
      { class: 'oriel-toast', role: tone === 'error' ? 'alert' : 'status', 'data-tone': tone },
      element('div', {}, appName && appLabel(appName), element('p', { dir: 'auto' }, message)),
      actions.length > 0 && element('div', { class: 'oriel-actions' }, ...actions),
      button('×', close, { 'aria-label': 'Dismiss', 'data-quiet': '' }),
    )
    // The limit is for each app, so that one app cannot push out another's toasts.
    const siblings = [...this.#shown].filter((other) => other.appName === appName)
    if (siblings.length >= MAX_PER_APP) siblings[0]?.close()

    const timer = action ? undefined : setTimeout(close, LIFETIME_MS)
    this.#shown.add(entry)
    this.#region.append(toast)
    if (!this.#region.isConnected) return close
    // Showing the popover again lifts it above any dialog that has opened since.
    this.#region.hidePopover()
    this.#region.showPopover()
    return close
  }

  destroy(): void {
    for (const { close } of this.#shown) close()
    this.#region.remove()
  }
}
