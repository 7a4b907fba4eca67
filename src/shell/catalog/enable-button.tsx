import { useMutation, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { Link } from 'wouter'
import type { Listing } from '../../api/contract/apps.ts'
import { clientOfTarget, type TargetClient } from '../../api/target-client.ts'
import { AppFacts, AppTitle } from '../../components/apps/app-facts.tsx'
import { Byline } from '../../components/apps/byline.tsx'
import { SettingsDialog } from '../../components/apps/settings-dialog.tsx'
import { installedAppsQuery } from '../../components/apps/use-app-toggle.ts'
import { Button } from '../../components/button.tsx'
import { Caution } from '../../components/caution.tsx'
import { Dialog } from '../../components/dialog.tsx'
import { messageOf } from '../../model/error.ts'
import { useViewer } from '../data/queries.ts'
import { host } from '../runtime/platform.ts'
import { SignInButton } from '../ui/button-link.tsx'
import { type TargetOption, useTargetField } from './use-target-field.tsx'

export function EnableButton({ app }: { app: Listing }) {
  const viewer = useViewer()
  // The dialog keeps the version that it opened with, so the user enables what they reviewed.
  const [reviewed, setReviewed] = useState<Listing>()
  const [unset, setUnset] = useState<TargetClient>()
  if (viewer === undefined) return null
  if (viewer === null) return <SignInButton label="Sign in to enable" />
  return (
    <>
      <Button variant="primary" onClick={() => setReviewed(app)}>
        Enable…
      </Button>
      {reviewed && (
        <EnableDialog
          app={reviewed}
          owner={viewer.username}
          onNeedsSettings={setUnset}
          onClose={() => setReviewed(undefined)}
        />
      )}
      {unset && <SettingsDialog app={app} client={unset} onClose={() => setUnset(undefined)} />}
    </>
  )
}

interface EnableDialogProps {
  app: Listing
  owner: string
  /** Is called once the app is on, if a required setting has no value there. */
  onNeedsSettings(client: TargetClient): void
  onClose(): void
}

function EnableDialog({ app, owner, onNeedsSettings, onClose }: EnableDialogProps) {
  const { selected, field } = useTargetField(app, owner)
  const installed = useQuery({
    ...installedAppsQuery(clientOfTarget(selected?.target ?? { kind: 'user' })),
    select: ({ apps }) => apps.find(({ id }) => id === app.id),
  }).data
  const isOn = installed?.enabled && !installed.update

  const enable = useMutation({
    mutationFn: ({ target }: TargetOption) => clientOfTarget(target).enable(app),
    onSuccess({ redirect, needsSettings }, { label, target }) {
      if (redirect) location.assign(redirect)
      onClose()
      if (needsSettings) onNeedsSettings(clientOfTarget(target))
      host.toast({ tone: 'success', message: `${app.name} is on: ${label}.` })
    },
  })
  const action = selected && !isOn && (
    <Button
      variant="primary"
      aria-disabled={enable.isPending}
      onClick={() => enable.isPending || enable.mutate(selected)}
    >
      Enable
    </Button>
  )
  return (
    <Dialog title={<AppTitle app={app} />} actions={action} onClose={onClose}>
      <Byline app={app} />
      {field}
      {selected && isOn && (
        <p role="status">
          It is already on there. <Link href={selected.settingsPath}>Open the settings</Link>
        </p>
      )}
      {selected && <AppFacts app={app} target={selected.target.kind} />}
      {enable.error && <Caution isAlert>{messageOf(enable.error)}</Caution>}
    </Dialog>
  )
}
