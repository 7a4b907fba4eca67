import { useMutation, useQuery } from '@tanstack/react-query'
import { Hourglass, KeyRound, Unlink } from 'lucide-react'
import { catalogApi } from '../../api/catalog-client.ts'
import type { InstallLink, InstallOffer } from '../../api/contract/connect.ts'
import { AppFacts, AppTitle } from '../../components/apps/app-facts.tsx'
import { blurbOf } from '../../components/apps/wording.ts'
import { Button } from '../../components/button.tsx'
import { Card, CardBody } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import { EmptyState, Skeleton } from '../../components/states.tsx'
import { messageOf } from '../../model/error.ts'
import { describeWaiting } from '../../model/registration.ts'
import { parseUrl } from '../../model/urls.ts'
import { CATALOG_PATH } from '../app-info/paths.ts'
import { useViewer } from '../data/queries.ts'
import { slot } from '../runtime/boot-data.ts'
import { host, navigate } from '../runtime/platform.ts'
import { ButtonLink, SignInButton } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { useTitle } from '../ui/use-title.ts'
import styles from './register.module.css'
import {
  type TargetOption,
  useTargetField,
  whyNotInstallableAnywhere,
} from './use-target-field.tsx'

/** An app's own site links here so that users can install it. Nothing changes until they agree. */
export default function InstallPage() {
  useTitle('Install an app')
  const viewer = useViewer()
  const link: InstallLink = Object.fromEntries(new URLSearchParams(location.search))
  const { data: offer, error } = useQuery({
    queryKey: ['install-link', link],
    queryFn: () => catalogApi.readInstallLink(link),
    enabled: Boolean(viewer),
    // The app is never fetched again, so the user installs the version that they reviewed.
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  })

  return (
    <div className={styles.page}>
      <PageHeading title="Install an app">
        See what it adds and may do, and choose where it goes.
      </PageHeading>
      <Card>
        {viewer === null ? (
          <EmptyState icon={KeyRound} title="Sign in to install it" actions={<SignInButton />} />
        ) : error ? (
          <div role="alert">
            <EmptyState icon={Unlink} title="This install link does not work">
              {messageOf(error)}
            </EmptyState>
          </div>
        ) : offer && viewer ? (
          <InstallConsent link={link} offer={offer} owner={viewer.username} />
        ) : (
          <Skeleton rows={6} />
        )}
      </Card>
    </div>
  )
}

interface InstallConsentProps {
  link: InstallLink
  offer: InstallOffer
  owner: string
}

function InstallConsent({ link, offer, owner }: InstallConsentProps) {
  const { app, publisher, digest } = offer
  const { selected, field } = useTargetField(app, owner, 'account')
  const obstacle = whyNotInstallableAnywhere(app)
  const install = useMutation({
    mutationFn: ({ target }: TargetOption) => catalogApi.acceptInstallLink(link, digest, target),
    onSuccess({ redirect, isWaiting }, { label, settingsPath }) {
      if (isWaiting) return slot('root').focus()
      if (redirect) return location.assign(redirect)
      host.toast({ tone: 'success', message: `${app.name} is on: ${label}.` })
      void navigate(settingsPath, { replace: true })
    },
  })

  if (install.data?.isWaiting) {
    const back = <ButtonLink href={CATALOG_PATH}>Browse the catalog</ButtonLink>
    return (
      <div role="status">
        <EmptyState icon={Hourglass} title={describeWaiting(app)} actions={back}>
          The decision comes to your inbox. If it is approved, open this link again to install it.
        </EmptyState>
      </div>
    )
  }
  return (
    <CardBody>
      <div className="stack">
        <h2 className={styles.app}>
          <AppTitle app={app} />
        </h2>
        {blurbOf(app) && <p>{blurbOf(app)}</p>}
        <p className="muted">
          {publisher
            ? `Published by ${publisher}.`
            : `It comes from ${parseUrl(link.descriptor_uri ?? '')?.host}. Installing it adds it to the catalog, with you as its publisher.`}
        </p>
        {obstacle ? <Caution>{obstacle}</Caution> : field}
        {selected && <AppFacts app={app} target={selected.target.kind} />}
        {install.error && <Caution isAlert>{messageOf(install.error)}</Caution>}
        <div className="oriel-actions">
          <ButtonLink href={CATALOG_PATH}>Cancel</ButtonLink>
          <Button
            variant="primary"
            disabled={!selected || install.isPending}
            onClick={() => selected && install.mutate(selected)}
          >
            Install
          </Button>
        </div>
      </div>
    </CardBody>
  )
}
