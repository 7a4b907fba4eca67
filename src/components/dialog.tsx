import { type ReactNode, useId, useLayoutEffect, useRef } from 'react'
import { holdFocus } from '../host/ui/focus.ts'
import { Button } from './button.tsx'

interface DialogProps {
  title: ReactNode
  onClose(): void
  children: ReactNode
  /** Buttons that follow Cancel. */
  actions?: ReactNode
  cancelLabel?: string
}

/** A modal dialog that is open while it is rendered. It has the styles of the host's dialogs. */
export function Dialog({ title, onClose, children, actions, cancelLabel = 'Cancel' }: DialogProps) {
  const titleId = useId()
  const dialog = useModal()
  return (
    <dialog ref={dialog} className="oriel-dialog" aria-labelledby={titleId} onCancel={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children}
      <div className="oriel-actions">
        <Button onClick={onClose}>{cancelLabel}</Button>
        {actions}
      </div>
    </dialog>
  )
}

export function useModal() {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const element = dialog.current
    if (!element) return
    element.showModal()
    holdFocus(element)
    // Closing the dialog before React removes it returns the focus to the element that opened it.
    return () => element.close()
  }, [])
  return dialog
}
