import { useQuery } from '@tanstack/react-query'
import { accountApi } from '../../api/account-client.ts'
import type { SignInFailure } from '../../api/contract/auth.ts'
import styles from './sign-in-page.module.css'

const FAILURES = new Map<string | null, [cause: string, advice: string]>(
  Object.entries({
    expired: ['That took too long, or began in another browser.', 'Try again.'],
    refused: [
      'Your provider did not sign you in.',
      'Try again, or ask its administrator for access to Oriel.',
    ],
    provider: [
      'Signing in at your provider failed.',
      'Try again. If it keeps failing, tell the operator, whose log has the cause.',
    ],
    server: [
      'Oriel could not finish signing you in.',
      'Try again. If it keeps failing, tell the operator, whose log has the cause.',
    ],
    'bad-name': [
      'Your provider gave no username that can be used here.',
      'Change it there, or ask the operator to choose one, in the console or with “oriel user approve”.',
    ],
    'unverified-email': [
      'Your provider has not verified your email address.',
      'Verify it there, and sign in again.',
    ],
    'name-taken': [
      'Your username belongs to an account that signs in as someone else.',
      'If the account is yours, ask the operator to link it, in the console or with “oriel user link”. Then sign in again.',
    ],
    waiting: [
      'Your account waits for the operator’s approval.',
      'Its name comes with repositories or rights here. Ask the operator to approve it, in the console or with “oriel user approve”. Then sign in again.',
    ],
    disabled: ['Your account here is disabled.', 'An operator can enable it.'],
  } satisfies Record<SignInFailure, [string, string]>),
)

/** If a failed sign-in redirected to this page, says why it failed and what to do about it. */
export function SignInFailureNotice() {
  const [title, advice] = FAILURES.get(new URLSearchParams(location.search).get('failure')) ?? []
  const { data: { cause, username, code } = {} } = useQuery({
    queryKey: ['refusal'],
    queryFn: accountApi.signInRefusal,
    enabled: title !== undefined,
  })
  if (!title) return null

  return (
    <div role="alert" className={styles.failure}>
      <strong className={styles.error}>{title}</strong>
      {cause && <p>{cause}</p>}
      <p>{advice}</p>
      {code && (
        <p>
          Give the operator the code <code>{code}</code>
          {username && (
            <>
              {' '}
              and the name <code>{username}</code>
            </>
          )}
          .
        </p>
      )}
    </div>
  )
}
