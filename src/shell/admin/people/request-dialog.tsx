import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { flushSync } from 'react-dom'
import { peopleApi } from '../../../api/admin/people-client.ts'
import type { SignInRequest } from '../../../api/contract/admin/people.ts'
import { Button } from '../../../components/button.tsx'
import { Caution } from '../../../components/caution.tsx'
import { Dialog } from '../../../components/dialog.tsx'
import { slot } from '../../runtime/boot-data.ts'
import { Field } from '../../ui/field.tsx'
import styles from './people.module.css'

interface RequestDialogProps {
  request: SignInRequest
  onClose(): void
}

/** Gives someone who waits a name that nobody signs in under, or moves an account to them. */
export function RequestDialog({ request, onClose }: RequestDialogProps) {
  const { code, description, subject, issuer } = request
  const [username, setUsername] = useState(request.username)
  const [revokeTokens, setRevokeTokens] = useState(false)
  const isLink = request.isTaken && username === request.username
  const decision = useMutation({
    mutationFn: (call: () => Promise<unknown>) => call(),
    onSuccess() {
      flushSync(onClose)
      // The button that opened this dialog has gone with its row.
      slot('root').focus()
    },
  })
  const accept = () =>
    isLink ? peopleApi.link(code, username, revokeTokens) : peopleApi.approve(code, username)

  const actions = (
    <>
      <Button onClick={() => decision.mutate(() => peopleApi.dismiss(code))}>Dismiss</Button>
      <Button variant="primary" disabled={!username} onClick={() => decision.mutate(accept)}>
        {isLink ? 'Link the account' : 'Approve'}
      </Button>
    </>
  )
  return (
    <Dialog title="Let this person in?" actions={actions} onClose={onClose}>
      <div className={styles.request}>
        <p>
          Anyone may have asked for a name, so check that their sign-in page shows the code{' '}
          <code>{code}</code>.
        </p>
        <p className="muted">
          {description && `${description}. `}Subject {subject} at {issuer}
        </p>
        <Field label="Username">
          <input
            maxLength={100}
            value={username}
            onChange={({ target }) => setUsername(target.value)}
          />
        </Field>
        <p>
          {isLink
            ? 'Someone else signs in under this name. Linking moves the account, with all that it owns, to this person. If they are not the same person, give them another name.'
            : 'They get this account, and own every folder of repositories with its name.'}
        </p>
        {isLink && (
          <label>
            <input
              type="checkbox"
              checked={revokeTokens}
              onChange={({ target }) => setRevokeTokens(target.checked)}
            />{' '}
            Also end the account’s tokens
          </label>
        )}
        {decision.error && <Caution isAlert>{decision.error.message}</Caution>}
      </div>
    </Dialog>
  )
}
