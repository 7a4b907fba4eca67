import { appLabel } from './app-label.ts'
import { button, element } from './dom.ts'
import { holdFocus, rememberFocus } from './focus.ts'

export interface ModalOptions {
  parent: ParentNode
  /** The app that the modal is labelled with. The host's own modals have none. */
  appName?: string
  /** Closes the modal early. */
  signal?: AbortSignal
  /** For a modal that may hold a draft. While it does, `signal` leaves it open. */
  guard?: { hasDraft(): boolean; confirm(): Promise<boolean> }
}

interface Modal<Answer> {
  dialog: HTMLDialogElement
  close(answer?: Answer): void
  /** Closes the modal at the viewer's wish, once its guard agrees. */
  dismiss(): void
  /** Resolves to undefined if the modal is dismissed, and rejects if its signal aborts. */
  answer: Promise<Answer | undefined>
}

/** Opens a native modal dialog, so that the browser makes the page behind it inert. */
export function openModal<Answer>(
  { parent, appName, signal, guard }: ModalOptions,
  title: string,
): Modal<Answer> {
  signal?.throwIfAborted()
  const dialog = element(
    'dialog',
    { class: 'oriel-dialog', 'aria-label': appName ? `${appName}: ${title}` : title },
    appName && appLabel(appName),
    element('h2', { dir: 'auto' }, title),
  )
  const restoreFocus = rememberFocus()
  let close: Modal<Answer>['close'] = () => {}
  const answer = new Promise<Answer | undefined>((resolve, reject) => {
    const abort = () => {
      if (guard?.hasDraft()) return
      reject(signal?.reason)
      close()
    }
    close = (value) => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
      dialog.onclose = null
      dialog.close()
      dialog.remove()
      restoreFocus()
    }
    signal?.addEventListener('abort', abort)
  })
  async function dismiss(): Promise<void> {
    if (!guard?.hasDraft() || (await guard.confirm())) close()
  }
  // The browser would close every modal that opened without a click between, and cannot always be
  // stopped. So Escape is handled here, and a modal that was closed some other way comes back.
  dialog.onkeydown = (event) => {
    if (event.key !== 'Escape') return
    event.preventDefault()
    if (!event.repeat) void dismiss()
  }
  dialog.onclose = () => {
    if (guard?.hasDraft()) dialog.showModal()
    void dismiss()
  }
  dialog.append(
    button('×', dismiss, { 'aria-label': 'Close', 'data-quiet': '', 'data-corner': '' }),
  )
  parent.append(dialog)
  dialog.showModal()
  holdFocus(dialog)
  return { dialog, close, dismiss, answer }
}
