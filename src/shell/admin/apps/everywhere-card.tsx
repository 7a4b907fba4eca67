import { useRef, useState } from 'react'
import { appsApi } from '../../../api/admin/apps-client.ts'
import type { AdminAppDetails } from '../../../api/contract/admin/apps.ts'
import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { AppFacts, ConsentItemList } from '../../../components/apps/app-facts.tsx'
import { SettingsDialog } from '../../../components/apps/settings-dialog.tsx'
import { obstacleTo } from '../../../components/apps/wording.ts'
import { Button } from '../../../components/button.tsx'
import { Card } from '../../../components/card.tsx'
import { Caution } from '../../../components/caution.tsx'
import { refresh } from '../../data/client.ts'
import styles from './apps.module.css'
import { ChangeDialog } from './change-dialog.tsx'

const SETTINGS_CLIENT = { ...appsApi, id: 'everywhere', isPersonal: false }

/** A dialog keeps the version that it opened with, so the operator agrees to what they have read. */
type Step =
  | { name: 'enable' | 'disable' | 'settings'; app: Listing }
  | ({ name: 'update' } & NonNullable<InstalledApp['update']>)

/** Enables an app on every resource, and then holds its update, its settings and its switch. */
export function EverywhereCard({ app, listing }: { app: AdminAppDetails; listing: Listing }) {
  const [step, setStep] = useState<Step>()
  const toggle = useRef<HTMLButtonElement>(null)
  const { runsEverywhere: running } = app
  const isListed = app.state === 'listed'
  const obstacle = obstacleTo('everywhere', listing)
  const update = isListed && !obstacle ? running?.update : undefined
  if (!running && !isListed) return null

  function reviewUpdate() {
    // Accepting removes this button, so the dialog must return the focus to another one.
    toggle.current?.focus()
    setStep(update && { name: 'update', ...update })
  }

  return (
    <Card title="On every resource" padded>
      <p>{running ? describeRunning(running, isListed) : (obstacle ?? INVITATION)}</p>
      {running?.update && (
        <Caution>
          Version {listing.version} is held. {obstacle ?? 'It asks for more than you agreed to.'}
        </Caution>
      )}
      {running?.needsSettings && <Caution>It needs settings before it can work.</Caution>}
      {(running || !obstacle) && (
        <div className={styles.actions}>
          {update && (
            <Button variant="primary" onClick={reviewUpdate}>
              Review update
            </Button>
          )}
          {isListed && running?.settings?.length ? (
            <Button onClick={() => setStep({ name: 'settings', app: running })}>Settings</Button>
          ) : null}
          <Button
            ref={toggle}
            onClick={() => setStep({ name: running ? 'disable' : 'enable', app: listing })}
          >
            {running ? 'Stop enabling everywhere…' : 'Enable everywhere…'}
          </Button>
        </div>
      )}
      {step && <StepDialog step={step} onStep={setStep} />}
    </Card>
  )
}

const INVITATION =
  'You can enable it on every resource that it suits, private ones and those made later included.'

const describeRunning = ({ version }: InstalledApp, isListed: boolean) =>
  isListed
    ? `Version ${version} runs on every resource that it suits. Admins cannot switch it off.`
    : `Version ${version} is enabled on every resource, and runs there again once it is listed.`

function StepDialog({ step, onStep }: { step: Step; onStep(step?: Step): void }) {
  const { app } = step
  const shared = { appKey: app.key, onClose: () => onStep() }
  const consent = {
    ...shared,
    change: { everywhere: true, revision: app.revision },
    onDone: ({ runsEverywhere }: AdminAppDetails) =>
      runsEverywhere?.needsSettings && onStep({ name: 'settings', app: runsEverywhere }),
  }
  switch (step.name) {
    case 'enable':
      return (
        <ChangeDialog
          {...consent}
          title={`Enable ${app.name} everywhere?`}
          action="Enable everywhere"
          outcome={`${app.name} is enabled on every resource.`}
        >
          <p className="muted">
            Published by {app.publisher}. Version {app.version}.
          </p>
          <AppFacts app={app} target="everywhere" />
          <Caution>
            This holds for private resources too, and their admins cannot switch it off.
            {app.remotes &&
              ' Anyone with the right on any resource can use its remotes with your settings.'}
          </Caution>
        </ChangeDialog>
      )
    case 'update':
      return (
        <ChangeDialog
          {...consent}
          title={`Update ${app.name} to version ${app.version}?`}
          action="Accept and update"
          outcome={`${app.name} is updated.`}
        >
          <ConsentItemList title="It asks, in addition, to" items={step.demands} />
        </ChangeDialog>
      )
    case 'disable':
      return (
        <ChangeDialog
          {...shared}
          title={`Stop enabling ${app.name} everywhere?`}
          action="Stop"
          change={{ everywhere: false }}
          outcome={`${app.name} is no longer enabled on every resource.`}
        >
          <p>It stays on where an admin has enabled it. Its data and your settings are kept.</p>
        </ChangeDialog>
      )
    case 'settings':
      return (
        <SettingsDialog
          app={app}
          client={SETTINGS_CLIENT}
          onClose={() => {
            onStep()
            void refresh(['admin'])
          }}
        />
      )
  }
}
