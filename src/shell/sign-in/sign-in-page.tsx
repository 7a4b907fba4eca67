import { useMutation, useQuery } from '@tanstack/react-query'
import { api } from '../../api/client.ts'
import type { Session } from '../../api/contract/auth.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Loaded } from '../../components/states.tsx'
import { parseUrl } from '../../model/urls.ts'
import { queries } from '../data/queries.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { useTitle } from '../ui/use-title.ts'
import { SignInFailureNotice } from './failure-notice.tsx'
import styles from './sign-in-page.module.css'

function signInHint({ demoAccounts, signIn }: Session): string {
  if (demoAccounts.length > 0) return 'This is a demo. Choose an account; none has a password.'
  if (signIn === 'oidc') return 'Use the account that your organization gave you.'
  if (signIn === 'proxy')
    return 'A proxy in front of Oriel signs people in, and it did not name you.'
  return 'The operator has not set up a way to sign in.'
}

/** The page to open after signing in. It must be on this origin, to prevent an open redirect. */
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

  return (
    <div className={styles.page}>
      <img src="/assets/icon.svg" alt="" width={44} height={44} />
      <h1>Sign in to Oriel</h1>
      <Loaded query={useQuery(queries.session())} rows={2}>
        {(session) => (
          <>
            <p className="muted">{signInHint(session)}</p>
            {session.signIn === 'oidc' && (
              <ButtonLink
                variant="primary"
                href={`/-/sign-in/oidc?next=${encodeURIComponent(destination())}`}
                reloadDocument
              >
                Continue with single sign-on
              </ButtonLink>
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
      {signIn.error ? (
        <p role="alert" className={styles.error}>
          {signIn.error.message}
        </p>
      ) : (
        <SignInFailureNotice />
      )}
      <p>
        <a href={destination()}>Go back</a>
      </p>
    </div>
  )
}
