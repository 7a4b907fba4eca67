import { KeyRound } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { Card, CardBody } from '../../components/card.tsx'
import { EmptyState } from '../../components/states.tsx'
import { useViewer } from '../data/queries.ts'
import { ReleaseForms } from '../packages/release-forms.tsx'
import { SignInButton } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { useTitle } from '../ui/use-title.ts'
import { BackToCatalog } from './back-to-catalog.tsx'
import { DescriptorForm } from './descriptor-form.tsx'
import styles from './register.module.css'
import { Refused, Registered } from './register-outcome.tsx'
import { useRegistration } from './use-registration.ts'

export function RegisterPage() {
  useTitle('Register an app')
  const viewer = useViewer()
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
        ) : (
          <CardBody>
            <DescriptorForm
              isBusy={registration.isPending}
              upload={upload}
              onSubmit={registration.mutate}
            />
          </CardBody>
        )}
      </Card>
      <div ref={outcome} aria-live="polite">
        {registration.data && <Registered {...registration.data} />}
        {registration.error && <Refused error={registration.error} />}
      </div>
      {viewer && <ReleaseForms />}
    </div>
  )
}
