import { useMutation, useQuery } from '@tanstack/react-query'
import type { Session, SignInFailure } from '../../api/contract/auth.ts'
import { parseUrl } from '../../model/urls.ts'
import { api } from '../data/client.ts'
import { queries } from '../data/queries.ts'
import { Avatar } from '../ui/avatar.tsx'
import { Loaded } from '../ui/states.tsx'
import { useTitle } from '../ui/use-title.ts'
import styles from './sign-in-page.module.css'

const FAILURES = new Map<string | null, string>(
  Object.entries({
    expired: 'That took too long, or began in another browser. Try again.',
    refused: 'Your provider did not sign you in.',
    provider: 'Signing in at your provider failed. The operator’s log has the cause.',
    'bad-name': 'Your provider gave no username that can be used here.',
    'name-taken': 'Your username already belongs to someone else here.',
  } satisfies Record<SignInFailure, string>),
)

function invitation({ demoAccounts, signIn }: Session): string {
  if (demoAccounts.length > 0) return 'This is a demo. Choose an account; none has a password.'
  if (signIn === 'oidc') return 'Use the account that your organization gave you.'
  if (signIn === 'proxy')
    return 'A proxy in front of Oriel signs people in, and it did not name you.'
  return 'The operator has not set up a way to sign in.'
}

/** Where to go afterwards: always a page of this host. */
function destination(): string {
  const url = parseUrl(new URLSearchParams(location.search).get('next') ?? '/', location.origin)
  return url?.origin === location.origin ? url.href : '/'
}

export default function SignInPage() {
  useTitle('Sign in')
  const signIn = useMutation({
    mutationFn: api.signIn,
    onSuccess: () => location.replace(destination()),
  })
  const failure =
    signIn.error?.message ?? FAILURES.get(new URLSearchParams(location.search).get('failure'))

  return (
    <div className={styles.page}>
      <img src="/assets/icon.svg" alt="" width={44} height={44} />
      <h1>Sign in to Oriel</h1>
      <Loaded query={useQuery(queries.session())} rows={2}>
        {(session) => (
          <>
            <p className="muted">{invitation(session)}</p>
            {session.signIn === 'oidc' && (
              <a
                className="oriel-button"
                data-primary
                href={`/-/sign-in/oidc?next=${encodeURIComponent(destination())}`}
              >
                Continue with single sign-on
              </a>
            )}
            {session.demoAccounts.map((username) => (
              <button
                key={username}
                type="button"
                className={styles.account}
                disabled={signIn.isPending}
                onClick={() => signIn.mutate(username)}
              >
                <Avatar name={username} size={32} round />
                Continue as {username}
              </button>
            ))}
          </>
        )}
      </Loaded>
      {failure && (
        <p role="alert" className={styles.error}>
          {failure}
        </p>
      )}
      <p>
        <a href={destination()}>Go back</a>
      </p>
    </div>
  )
}
