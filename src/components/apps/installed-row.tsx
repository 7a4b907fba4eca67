import { useRef, useState } from 'react'
import type { InstalledApp } from '../../api/contract/installations.ts'
import { incompatibilityOf, type TargetKind } from '../../model/target.ts'
import { Avatar } from '../avatar.tsx'
import { Button } from '../button.tsx'
import { RowText } from '../card.tsx'
import { Switch } from '../switch.tsx'
import { Tag } from '../tag.tsx'
import styles from './apps.module.css'
import { Byline } from './byline.tsx'
import { UpdateDialog } from './update-dialog.tsx'
import type { InstallationChange } from './use-app-toggle.ts'
import { blurbOf } from './wording.ts'

interface InstalledRowProps {
  app: InstalledApp
  target: TargetKind
  onDetails(): void
  onSettings(): void
  onChange(change: InstallationChange): void
}

export function InstalledRow({ app, target, onDetails, onSettings, onChange }: InstalledRowProps) {
  // The dialog keeps the update that it opened with, so the user accepts what they reviewed.
  const [update, setUpdate] = useState<InstalledApp['update']>()
  const details = useRef<HTMLButtonElement>(null)
  const hasSettings = Boolean(app.settings?.length) && !app.blocked
  const otherSettings = app.inherited ? 'Use own settings' : 'Use the operator’s settings'
  // A blocked app can be switched off, so that it does not return when the block is lifted.
  const hasSwitch = !app.inherited && !app.everywhere && (app.enabled || !app.blocked)
  const title = (
    <>
      {app.name}
      <Tags app={app} />
      {app.update && !app.blocked && (
        <button
          type="button"
          className={styles.update}
          aria-label={`Review update of ${app.name}`}
          onClick={() => {
            // Accepting removes this button, so the dialog must return the focus to another one.
            details.current?.focus()
            setUpdate(app.update)
          }}
        >
          Review update
        </button>
      )}
    </>
  )
  return (
    <li className={styles.installed}>
      <Avatar name={app.name} icon={app.icon} size={36} />
      <RowText title={title} footer={<Byline app={app} />}>
        {describe(app)}
      </RowText>
      <div className={styles.controls}>
        {hasSettings && app.everywhere && (
          <Button
            variant="quiet"
            aria-label={`${otherSettings} for ${app.name}`}
            onClick={() => onChange({ app, to: app.inherited ? 'on' : 'off' })}
          >
            {otherSettings}
          </Button>
        )}
        {hasSettings && !app.inherited && (
          <Button variant="quiet" aria-label={`Settings of ${app.name}`} onClick={onSettings}>
            Settings
          </Button>
        )}
        <Button
          ref={details}
          variant="quiet"
          aria-label={`Details of ${app.name}`}
          onClick={onDetails}
        >
          Details
        </Button>
        {hasSwitch && (
          <Switch
            label={app.name}
            isOn={app.enabled}
            onChange={(isOn) => {
              // A blocked app loses its switch once it is off.
              if (app.blocked) details.current?.focus()
              onChange({ app, to: isOn ? 'on' : 'off' })
            }}
          />
        )}
      </div>
      {update && (
        <UpdateDialog
          running={app}
          update={update}
          target={target}
          onClose={() => setUpdate(undefined)}
          onAccept={() => {
            onChange({ app: update.app, to: 'updated' })
            setUpdate(undefined)
          }}
        />
      )}
    </li>
  )
}

function Tags({ app }: { app: InstalledApp }) {
  if (app.blocked) return <Tag tone="danger">Blocked by the operator</Tag>
  return (
    <>
      {app.everywhere ? <Tag>Enabled by the operator</Tag> : app.inherited && <Tag>Inherited</Tag>}
      {app.hidden && <Tag tone="warning">Hidden</Tag>}
      {app.needsSettings && <Tag tone="warning">Needs settings</Tag>}
    </>
  )
}

function describe(app: InstalledApp): string {
  if (app.blocked) return app.blocked.reason ?? 'It does not run, and its data is kept.'
  if (app.everywhere) return 'It is on for every resource, and only an operator can switch it off.'
  if (app.inherited) return 'It is enabled in Oriel, and can be switched off only there.'
  return app.hidden ?? incompatibilityOf(app) ?? blurbOf(app)
}
