import { useMutation } from '@tanstack/react-query'
import { type ReactNode, type SubmitEvent, useId } from 'react'
import { appsApi } from '../../../api/admin/apps-client.ts'
import type { AdminAppDetails, AppChange } from '../../../api/contract/admin/apps.ts'
import { Button, type Variant } from '../../../components/button.tsx'
import { Caution } from '../../../components/caution.tsx'
import { Dialog } from '../../../components/dialog.tsx'
import { LIVE } from '../../../components/query-client.ts'
import { messageOf } from '../../../model/error.ts'
import { refresh } from '../../data/client.ts'
import { host } from '../../runtime/platform.ts'
import styles from './apps.module.css'

interface ChangeDialogProps {
  appKey: string
  title: ReactNode
  /** The label of the button that makes the change. */
  action: string
  variant?: Variant
  /** The form's fields are added to this, by their names. */
  change: AppChange
  /** Says what has happened, in a toast. */
  outcome: string
  onDone?(app: AdminAppDetails): void
  onClose(): void
  children: ReactNode
}

/** Asks before it changes an app. If the change is refused, it stays open and says why. */
export function ChangeDialog(props: ChangeDialogProps) {
  const { appKey, title, action, variant = 'primary', change, outcome, onDone, onClose } = props
  const formId = useId()
  const mutation = useMutation({
    mutationFn: (fields: AppChange) => appsApi.change(appKey, { ...change, ...fields }),
    // The dialog stays until the page behind it is current, so that the focus has a place to go.
    onSettled: () => refresh([LIVE, 'admin']),
  })

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    if (mutation.isPending) return
    const fields = [...new FormData(event.currentTarget)].map(([name, value]) => [
      name,
      String(value).trim(),
    ])
    mutation.mutate(Object.fromEntries(fields), {
      onSuccess(app) {
        onClose()
        host.toast({ tone: 'success', message: outcome })
        onDone?.(app)
      },
    })
  }

  const button = (
    <Button type="submit" form={formId} variant={variant} aria-disabled={mutation.isPending}>
      {action}
    </Button>
  )
  return (
    <Dialog title={title} actions={button} onClose={onClose}>
      <form id={formId} className={styles.form} onSubmit={submit}>
        {props.children}
        {mutation.error && <Caution isAlert>{messageOf(mutation.error)}</Caution>}
      </form>
    </Dialog>
  )
}
