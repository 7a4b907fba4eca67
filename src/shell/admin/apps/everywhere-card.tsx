import { useRef, useState } from 'react'
import type { AdminAppDetails } from '../../../api/contract/admin/apps.ts'
import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { obstacleTo } from '../../../components/apps/wording.ts'
import { Button } from '../../../components/button.tsx'
import { Card } from '../../../components/card.tsx'
import { Caution } from '../../../components/caution.tsx'
import styles from './apps.module.css'
import { EverywhereDialog, type Step } from './everywhere-dialog.tsx'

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
      {step && <EverywhereDialog step={step} onStep={setStep} />}
    </Card>
  )
}

const INVITATION =
  'You can enable it on every resource that it suits, private ones and those made later included.'

const describeRunning = ({ version }: InstalledApp, isListed: boolean) =>
  isListed
    ? `Version ${version} runs on every resource that it suits. Admins cannot switch it off.`
    : `Version ${version} is enabled on every resource, and runs there again once it is listed.`
