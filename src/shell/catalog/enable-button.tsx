import { useMutation, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { Link } from 'wouter'
import { catalogApi } from '../../api/catalog-client.ts'
import type { Listing } from '../../api/contract/apps.ts'
import { messageOf } from '../../model/error.ts'
import { AppFacts, AppTitle } from '../app-info/app-facts.tsx'
import { catalogQueries } from '../app-info/queries.ts'
import { useViewer } from '../data/queries.ts'
import { host } from '../runtime/platform.ts'
import { Button } from '../ui/button.tsx'
import { Caution } from '../ui/caution.tsx'
import { Dialog } from '../ui/dialog.tsx'
import { SignInButton } from '../ui/states.tsx'
import { type TargetOption, useTargetField } from './use-target-field.tsx'

export function EnableButton({ app }: { app: Listing }) {
  const viewer = useViewer()
  // The dialog keeps the version that it opened with, so the user enables what they reviewed.
  const [reviewed, setReviewed] = useState<Listing>()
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
          onClose={() => setReviewed(undefined)}
        />
      )}
    </>
  )
}

function EnableDialog({ app, owner, onClose }: { app: Listing; owner: string; onClose(): void }) {
  const { selected, field } = useTargetField(app, owner)
  const installed = useQuery({
    ...catalogQueries.installedApps(selected?.target ?? { kind: 'user' }),
    select: ({ apps }) => apps.find(({ id }) => id === app.id),
  }).data
  const isOn = installed?.enabled && !installed.update

  const enable = useMutation({
    mutationFn: ({ target }: TargetOption) => catalogApi.enableApp(target, app),
    onSuccess({ redirect }, { label }) {
      if (redirect) location.assign(redirect)
      onClose()
      host.toast({ tone: 'success', message: `${app.name} is on: ${label}.` })
    },
  })
  const action = selected && !isOn && (
    <Button variant="primary" disabled={enable.isPending} onClick={() => enable.mutate(selected)}>
      Enable
    </Button>
  )
  return (
    <Dialog title={<AppTitle app={app} />} actions={action} onClose={onClose}>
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
