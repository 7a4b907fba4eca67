import { appLabel } from './app-label.ts'
import { button, element } from './dom.ts'
import { holdFocus, rememberFocus } from './focus.ts'

export interface ModalOptions {
  parent: ParentNode
  /** The app that the modal is labelled with. The host's own modals have none. */
  appName?: string
  /** Closes the modal early. */
  signal?: AbortSignal
}

interface Modal<Answer> {
  dialog: HTMLDialogElement
  close(answer?: Answer): void
  /** Resolves to undefined if the modal is dismissed, and rejects if its signal aborts. */
  answer: Promise<Answer | undefined>
}

/** Opens a native modal dialog, so that the browser makes the page behind it inert. */
export function openModal<Answer>(
  { parent, appName, signal }: ModalOptions,
  title: string,
): Modal<Answer> {
  signal?.throwIfAborted()
  const dialog = element(
    'dialog',
    { class: 'oriel-dialog', 'aria-label': appName ? `${appName}: ${title}` : title },
    appName && appLabel(appName),
    element('h2', {}, title),
  )
  const restoreFocus = rememberFocus()
  let close: Modal<Answer>['close'] = () => {}
  const answer = new Promise<Answer | undefined>((resolve, reject) => {
    const abort = () => {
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
  dialog.onclose = () => close()
  dialog.append(
    button('×', () => close(), { 'aria-label': 'Close', 'data-quiet': '', 'data-corner': '' }),
  )
  parent.append(dialog)
  dialog.showModal()
  holdFocus(dialog)
  return { dialog, close, answer }
}
