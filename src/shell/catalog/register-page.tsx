import { useQuery } from '@tanstack/react-query'
import { KeyRound, Lock } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { Card, CardBody } from '../../components/card.tsx'
import { EmptyState } from '../../components/states.tsx'
import { policyQuery } from '../app-info/policy.ts'
import { useViewer } from '../data/queries.ts'
import { ReleaseForms } from '../packages/release-forms.tsx'
import { SignInButton } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { useTitle } from '../ui/use-title.ts'
import { BackToCatalog } from './back-to-catalog.tsx'
import { DescriptorForm } from './descriptor-form.tsx'
import { OwnSubmissions } from './own-submissions.tsx'
import styles from './register.module.css'
import { Refused, Registered } from './register-outcome.tsx'
import { useRegistration } from './use-registration.ts'

export function RegisterPage() {
  useTitle('Register an app')
  const viewer = useViewer()
  const policy = useQuery({ ...policyQuery, enabled: !!viewer }).data
  const publishing = viewer?.isOperator ? 'open' : policy?.publishing
  const mayPublish = viewer && publishing !== 'operator'
  const { registration, upload } = useRegistration()
  const outcome = useRef<HTMLDivElement>(null)
  const isSettled = registration.isSuccess || registration.isError
  useEffect(() => {
    if (isSettled) outcome.current?.scrollIntoView({ block: 'nearest' })
  }, [isSettled])

  return (
    <div className={styles.page}>
      <BackToCatalog />
      <PageHeading title="Register an app">
        Give its descriptor, or an archive of its files for Oriel to host. A key that you have
        registered before updates that app.
      </PageHeading>
      <Card>
        {viewer === null ? (
          <EmptyState icon={KeyRound} title="Sign in to publish" actions={<SignInButton />}>
            An app’s key belongs to the account that first registers it.
          </EmptyState>
        ) : publishing === 'operator' ? (
          <EmptyState icon={Lock} title="Only operators can publish here">
            Send your app to an operator, who can publish it for you.
          </EmptyState>
        ) : (
          <CardBody>
            {publishing === 'review' && (
              <p className="muted">
                A new app, or an update that asks for more, waits until an operator approves it.
              </p>
            )}
            <DescriptorForm
              isBusy={registration.isPending}
              upload={upload}
              onSubmit={registration.mutate}
            />
          </CardBody>
        )}
      </Card>
      <div ref={outcome} className={styles.outcome} aria-live="polite">
        {registration.data && <Registered {...registration.data} />}
        {registration.error && <Refused error={registration.error} />}
      </div>
      {viewer && <OwnSubmissions />}
      {mayPublish && <ReleaseForms />}
    </div>
  )
}
