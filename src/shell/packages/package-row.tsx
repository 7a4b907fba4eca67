import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { Link } from 'wouter'
import type { UserPackageInfo, UserPackageState } from '../../api/contract/packages.ts'
import { packageApi } from '../../api/package-client.ts'
import { AppTitle, ConsentItemList } from '../../components/apps/app-facts.tsx'
import { Avatar } from '../../components/avatar.tsx'
import { Button } from '../../components/button.tsx'
import { RowText } from '../../components/card.tsx'
import { Dialog } from '../../components/dialog.tsx'
import { Tag } from '../../components/tag.tsx'
import { userPackagePath } from '../../model/slug.ts'
import { reportFailure } from '../data/report-failure.ts'
import { ProgressBar } from '../ui/progress-bar.tsx'
import { PackageDialog } from './package-dialog.tsx'
import styles from './packages.module.css'
import { packageName } from './queries.ts'

const TAGS = {
  installing: <Tag tone="accent">Installing</Tag>,
  upgrading: <Tag tone="accent">Upgrading</Tag>,
  installed: <Tag tone="warning">Needs your consent</Tag>,
  ready: <Tag tone="success">Ready</Tag>,
  errored: <Tag tone="danger">Failed</Tag>,
} satisfies Record<UserPackageState, unknown>

const WAITING = <Tag tone="warning">Waits for review</Tag>

const STEPS = { fetching: 'Downloading', verifying: 'Checking', unpacking: 'Unpacking' }

export function PackageRow({ pkg }: { pkg: UserPackageInfo }) {
  const { app, held, state, slug, source, failure, progress } = pkg
  const name = packageName(pkg)
  const isBusy = state === 'installing' || state === 'upgrading'
  const [showsDetails, setShowsDetails] = useState(false)
  // The dialog keeps the version that it opened with, so the user accepts what they reviewed.
  const [reviewed, setReviewed] = useState<UserPackageInfo['held']>()
  const title = (
    <>
      {pkg.frontPage ? <Link href={userPackagePath(slug)}>{name}</Link> : name}
      <span role="status">{pkg.isWaiting && !isBusy ? WAITING : TAGS[state]}</span>
    </>
  )

  return (
    <li className={styles.row}>
      <Avatar name={name} icon={pkg.icon} size={36} />
      <RowText title={title}>{[app?.version, source].filter(Boolean).join(' · ')}</RowText>
      {held && !isBusy && !pkg.isWaiting && (
        <Button variant="primary" onClick={() => setReviewed(held)}>
          {app ? 'Review update' : 'Review'}
        </Button>
      )}
      <Button
        variant="quiet"
        aria-label={`Details of ${name}`}
        onClick={() => setShowsDetails(true)}
      >
        Details
      </Button>
      {isBusy && <ProgressBar {...progress} label={STEPS[progress?.step ?? 'fetching']} />}
      {failure && (
        <p className={styles.failure} role="alert">
          {app && 'The update failed, so the old version still runs. '}
          {failure}
        </p>
      )}
      {showsDetails && <PackageDialog pkg={pkg} onClose={() => setShowsDetails(false)} />}
      {reviewed && (
        <ConsentDialog pkg={pkg} held={reviewed} onClose={() => setReviewed(undefined)} />
      )}
    </li>
  )
}

interface ConsentDialogProps {
  pkg: UserPackageInfo
  held: NonNullable<UserPackageInfo['held']>
  onClose(): void
}

function ConsentDialog({ pkg, held, onClose }: ConsentDialogProps) {
  const { slug, app: running, source } = pkg
  const accept = useMutation({
    mutationFn: () => packageApi.accept(slug, held.revision),
    onMutate: onClose,
    onError: reportFailure('Nothing was accepted.'),
  })
  const action = (
    <Button variant="primary" onClick={() => accept.mutate()}>
      {running ? 'Accept and update' : 'Accept'}
    </Button>
  )
  return (
    <Dialog
      title={<AppTitle app={{ ...held.app, icon: pkg.icon }} />}
      actions={action}
      cancelLabel="Not now"
      onClose={onClose}
    >
      <p>
        Version {held.app.version} comes from {source}.{' '}
        {running && `You stay on version ${running.version} until you accept it.`}
      </p>
      <ConsentItemList
        title={running ? 'It asks, in addition, to' : 'It asks to'}
        items={held.demands}
      />
    </Dialog>
  )
}
