import { useMutation } from '@tanstack/react-query'
import { KeyRound } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { catalogApi } from '../../api/catalog-client.ts'
import { Card, CardBody } from '../../components/card.tsx'
import { EmptyState } from '../../components/states.tsx'
import { OrielError } from '../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../model/limits.ts'
import { useViewer } from '../data/queries.ts'
import { ReleaseForms } from '../packages/release-forms.tsx'
import { SignInButton } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { useTitle } from '../ui/use-title.ts'
import { BackToCatalog } from './back-to-catalog.tsx'
import { DescriptorForm } from './descriptor-form.tsx'
import styles from './register.module.css'
import { Refused, Registered } from './register-outcome.tsx'

export function RegisterPage() {
  useTitle('Register an app')
  const viewer = useViewer()
  const registration = useMutation({ mutationFn: register })
  const outcome = useRef<HTMLDivElement>(null)
  const isSettled = registration.isSuccess || registration.isError
  useEffect(() => {
    if (isSettled) outcome.current?.scrollIntoView({ block: 'nearest' })
  }, [isSettled])

  return (
    <div className={styles.page}>
      <BackToCatalog />
      <PageHeading title="Register an app">
        The format is told from the file’s content. A key that you have registered before updates
        that app.
      </PageHeading>
      <Card>
        {viewer === null ? (
          <EmptyState icon={KeyRound} title="Sign in to publish" actions={<SignInButton />}>
            An app’s key belongs to the account that first registers it.
          </EmptyState>
        ) : (
          <CardBody>
            <DescriptorForm isBusy={registration.isPending} onSubmit={registration.mutate} />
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

/**
 * Checks the size first, because the server cuts off a large upload and the browser then reports
 * only a network failure.
 */
async function register(from: Blob | string) {
  if (from instanceof Blob && from.size > MAX_DESCRIPTOR_BYTES) {
    throw new OrielError('too-large', 'The descriptor is over the limit of 2 MB.')
  }
  return catalogApi.registerApp(from)
}
