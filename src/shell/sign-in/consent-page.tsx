import { useMutation, useQuery } from '@tanstack/react-query'
import { Check, ShieldAlert } from 'lucide-react'
import { accountApi } from '../../api/account-client.ts'
import type { AuthorizationStep, OAuthConsent } from '../../api/contract/oauth.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Button } from '../../components/button.tsx'
import { Card, Rows } from '../../components/card.tsx'
import { failedWith } from '../../components/query-client.ts'
import { EmptyState, Loaded, Skeleton } from '../../components/states.tsx'
import { signInPath } from '../../model/address.ts'
import { useViewer } from '../data/queries.ts'
import { useTitle } from '../ui/use-title.ts'
import styles from './sign-in-page.module.css'

/**
 * Sends the OAuth request in this page's URL to the registry, with the viewer's answer if there is
 * one, and follows any redirect that comes back.
 */
async function authorize(isAllowed?: boolean): Promise<AuthorizationStep> {
  const next = await accountApi
    .authorize(location.search, isAllowed)
    .catch((error): AuthorizationStep => {
      if (!failedWith(error, 'unauthenticated')) throw error
      return { redirect: signInPath(location) }
    })
  if (next.redirect) location.replace(next.redirect)
  return next
}

/** OAuth's authorization endpoint. */
export default function ConsentPage() {
  useTitle('Authorize an app')
  const query = useQuery({ queryKey: ['consent'], queryFn: () => authorize(), staleTime: 'static' })
  return (
    <div className={styles.page}>
      {failedWith(query.error, 'invalid-argument', 'not-found') ? (
        <EmptyState icon={ShieldAlert} title="This request cannot be trusted" isPage>
          {query.error?.message}
        </EmptyState>
      ) : (
        <Loaded query={query}>
          {({ consent }) => (consent ? <ConsentForm {...consent} /> : <Skeleton rows={3} />)}
        </Loaded>
      )}
    </div>
  )
}

function ConsentForm({ app, scopes, returnsTo }: OAuthConsent) {
  const answer = useMutation({ mutationFn: authorize })
  const isAnswered = answer.isPending || answer.isSuccess
  return (
    <>
      <Avatar name={app.name} icon={app.icon} size={52} />
      <h1>Authorize {app.name}?</h1>
      <p className="muted">
        This app by <strong>{app.publisher}</strong> asks to act for you,{' '}
        <strong>{useViewer()?.username}</strong>. It could:
      </p>
      <Card>
        <Rows>
          {scopes.map(({ name, description }) => (
            <li key={name}>
              <Check /> {description}
            </li>
          ))}
        </Rows>
      </Card>
      <div className="oriel-actions">
        <Button disabled={isAnswered} onClick={() => answer.mutate(false)}>
          Deny
        </Button>
        <Button variant="primary" disabled={isAnswered} onClick={() => answer.mutate(true)}>
          Authorize
        </Button>
      </div>
      {answer.error && (
        <p role="alert" className={styles.error}>
          {answer.error.message}
        </p>
      )}
      <p className="muted">
        You go on to {returnsTo}. You can revoke this at any time in your settings.
      </p>
    </>
  )
}
