import { useMutation } from '@tanstack/react-query'
import { type ComponentProps, type ReactNode, type SubmitEvent, useId, useState } from 'react'
import { Button } from '../../components/button.tsx'
import { Caution } from '../../components/caution.tsx'
import { OrielError } from '../../model/error.ts'
import { PASSWORD_LENGTH } from '../../model/password.ts'
import { Field } from '../ui/field.tsx'
import styles from './password-form.module.css'

/** The values of a form's inputs, by their names. */
export type Values = (name: string) => string

interface PasswordFormProps {
  action: string
  onSubmit(values: Values): Promise<unknown>
  children: ReactNode
}

/** Unlike `MutationForm`, it trims nothing. After a refusal it focuses the input that was at fault. */
export function PasswordForm({ action, onSubmit, children }: PasswordFormProps) {
  const mutation = useMutation({ mutationFn: onSubmit })
  const isBusy = mutation.isPending || mutation.isSuccess

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    if (isBusy) return
    const form = event.currentTarget
    const data = new FormData(form)
    mutation.mutate((name) => String(data.get(name)), {
      onError(error) {
        const name = error instanceof OrielError && error.details.field
        const input = form.elements.namedItem(String(name))
        if (input instanceof HTMLInputElement) input.focus()
      },
    })
  }
  return (
    <form className={styles.form} method="post" onSubmit={submit}>
      {mutation.error && <Caution isAlert>{mutation.error.message}</Caution>}
      {children}
      <Button type="submit" variant="primary" aria-disabled={isBusy}>
        {action}
        {isBusy && '…'}
      </Button>
    </form>
  )
}

const VERBATIM = { autoCapitalize: 'none', autoCorrect: 'off', spellCheck: false, required: true }

/** A `fixed` name is shown too, so that a password manager knows whose password it saves. */
export function UsernameField({ fixed }: { fixed?: string | null }) {
  const state = fixed ? { value: fixed, readOnly: true } : { autoFocus: true }
  return (
    <Field label="Username">
      <input name="username" autoComplete="username" {...VERBATIM} {...state} />
    </Field>
  )
}

interface PasswordFieldProps extends Pick<ComponentProps<'input'>, 'name' | 'autoFocus'> {
  label?: string
  isNew?: boolean
}

export function PasswordField({ label = 'Password', isNew, ...input }: PasswordFieldProps) {
  const [isShown, setShown] = useState(false)
  const id = useId()
  return (
    <div className={styles.password}>
      <Field label={label}>
        <input
          id={id}
          name="password"
          type={isShown ? 'text' : 'password'}
          autoComplete={isNew ? 'new-password' : 'current-password'}
          aria-describedby={isNew ? `${id}-rule` : undefined}
          {...VERBATIM}
          {...input}
        />
      </Field>
      <Button aria-controls={id} onClick={() => setShown(!isShown)}>
        {isShown ? 'Hide' : 'Show'}
      </Button>
      {isNew && (
        <p id={`${id}-rule`} className="muted">
          Use {PASSWORD_LENGTH.min} to {PASSWORD_LENGTH.max} characters, such as a few unrelated
          words.
        </p>
      )}
    </div>
  )
}
