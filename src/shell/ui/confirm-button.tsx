import { type ReactNode, useState } from 'react'
import { Dialog } from './dialog.tsx'

interface ConfirmButtonProps {
  label: string
  question: string
  /** The label of the button that says yes. */
  answer: string
  onConfirm(): void
  /** What will follow. */
  children: ReactNode
}

/** A button for what cannot be undone. */
export function ConfirmButton({ label, ...question }: ConfirmButtonProps) {
  const [isAsking, setAsking] = useState(false)
  return (
    <>
      <button type="button" className="oriel-button" data-danger onClick={() => setAsking(true)}>
        {label}
      </button>
      {isAsking && <Confirmation {...question} onClose={() => setAsking(false)} />}
    </>
  )
}

export function Confirmation({
  question,
  answer,
  onConfirm,
  onClose,
  children,
}: Omit<ConfirmButtonProps, 'label'> & { onClose(): void }) {
  function confirm() {
    onClose()
    onConfirm()
  }
  const yes = (
    <button type="button" className="oriel-button" data-danger onClick={confirm}>
      {answer}
    </button>
  )
  return (
    <Dialog title={question} actions={yes} onClose={onClose}>
      <p>{children}</p>
    </Dialog>
  )
}
