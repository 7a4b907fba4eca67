import type { UseMutationResult } from '@tanstack/react-query'
import type { MouseEvent, ReactNode, SubmitEvent } from 'react'
import { Button } from '../../components/button.tsx'
import { Caution } from '../../components/caution.tsx'
import styles from './form.module.css'

interface MutationFormProps<Result, Fields> {
  action: string
  /** Receives the trimmed values by field name. Empty fields are left out. */
  mutation: UseMutationResult<Result, Error, Fields>
  children: ReactNode
}

/** The first click may be answered before the second of a double click arrives. */
const ignoreSecondClick = (event: MouseEvent) => event.detail > 1 && event.preventDefault()

/** A form that submits to a mutation and shows its error. It is cleared only on success. */
export function MutationForm<Result, Fields>({
  action,
  mutation,
  children,
}: MutationFormProps<Result, Fields>) {
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    const form = event.currentTarget
    const fields = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()])
    const filled: Fields = Object.fromEntries(fields.filter(([, value]) => value))
    if (!mutation.isPending) mutation.mutate(filled, { onSuccess: () => form.reset() })
  }
  return (
    <form className={styles.form} onSubmit={submit}>
      {children}
      {mutation.error && <Caution isAlert>{mutation.error.message}</Caution>}
      <Button
        type="submit"
        variant="primary"
        aria-disabled={mutation.isPending}
        onClick={ignoreSecondClick}
      >
        {action}
        {mutation.isPending && '…'}
      </Button>
    </form>
  )
}
