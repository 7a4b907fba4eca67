import { useMutation, useQuery } from '@tanstack/react-query'
import { api } from '../../api/client.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Loaded } from '../../components/states.tsx'
import { parseUrl } from '../../model/urls.ts'
import { queries } from '../data/queries.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { useTitle } from '../ui/use-title.ts'
import { BarePage } from './bare-page.tsx'
import { SignInFailureNotice } from './failure-notice.tsx'
import { PasswordSignIn } from './password-sign-in.tsx'
import styles from './sign-in-page.module.css'

const HINTS = {
  demo: 'This is a demo. Choose an account; none has a password.',
  oidc: 'Use the account that your organization gave you.',
  gitea: 'Use your Gitea account.',
  proxy:
    'A proxy in front of Oriel signs people in. It did not name you, or your account is disabled.',
}

/** The page to open after signing in. It must be on this origin, to prevent an open redirect. */
function destination(): string {
  const url = parseUrl(new URLSearchParams(location.search).get('next') ?? '/', location.origin)
  return url?.origin === location.origin ? url.href : '/'
}

export default function SignInPage() {
  useTitle('Sign in')
  const goOn = () => location.replace(destination())
  const signIn = useMutation({ mutationFn: api.signIn, onSuccess: goOn })

  return (
    <BarePage title="Sign in to Oriel">
      <Loaded query={useQuery(queries.session())} rows={2}>
        {(session) => (
          <>
            {session.signIn === 'password' ? (
              <PasswordSignIn onSignedIn={goOn} />
            ) : (
              <p className="muted">
                {HINTS[(session.demoAccounts.length === 0 && session.signIn) || 'demo']}
              </p>
            )}
            {(session.signIn === 'oidc' || session.signIn === 'gitea') && (
              <ButtonLink
                variant="primary"
                href={`/-/sign-in/oidc?next=${encodeURIComponent(destination())}`}
                reloadDocument
              >
                Continue with {session.signIn === 'gitea' ? 'Gitea' : 'single sign-on'}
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
    </BarePage>
  )
}
