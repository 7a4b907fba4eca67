import { type ReactNode, useState } from 'react'
import { Button, type Variant } from '../../components/button.tsx'
import { Dialog } from '../../components/dialog.tsx'

interface ConfirmButtonProps {
  label: string
  question: string
  /** The label of the button that confirms. */
  answer: string
  /** The style of that button. */
  variant?: Variant
  onConfirm(): void
  /** Describes the consequences. */
  children: ReactNode
}

/** A button that asks for confirmation first, for an action that cannot be undone. */
export function ConfirmButton({ label, ...question }: ConfirmButtonProps) {
  const [isAsking, setAsking] = useState(false)
  return (
    <>
      <Button variant="danger" onClick={() => setAsking(true)}>
        {label}
      </Button>
      {isAsking && <Confirmation {...question} onClose={() => setAsking(false)} />}
    </>
  )
}

export function Confirmation({
  question,
  answer,
  variant = 'danger',
  onConfirm,
  onClose,
  children,
}: Omit<ConfirmButtonProps, 'label'> & { onClose(): void }) {
  function confirm() {
    onClose()
    onConfirm()
  }
  const yes = (
    <Button variant={variant} onClick={confirm}>
      {answer}
    </Button>
  )
  return (
    <Dialog title={question} actions={yes} onClose={onClose}>
      <p>{children}</p>
    </Dialog>
  )
}
