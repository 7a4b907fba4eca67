import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { obstacleTo, type Target } from '../../../model/target.ts'
import { Avatar } from '../../ui/avatar.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { AppFacts, Caution } from './app-facts.tsx'
import type { Change } from './use-app-toggle.ts'

interface AppDialogProps {
  app: Listing
  target: Target
  installed: InstalledApp | undefined
  onChange(to: Change['to']): void
  onClose(): void
}

/** The consent screen: all that an app adds and may do, before it is enabled and after. */
export function AppDialog({ app, target, installed, onChange, onClose }: AppDialogProps) {
  const obstacle = obstacleTo(target.kind, app, location.origin)
  const choose = (to: Change['to']) => () => {
    onChange(to)
    onClose()
  }
  const title = (
    <>
      <Avatar name={app.name} icon={app.icon} size={36} /> {app.name}
    </>
  )
  const actions = (
    <>
      {installed && (
        <button type="button" className="oriel-button" data-danger onClick={choose('removed')}>
          Remove with its data
        </button>
      )}
      {!installed?.enabled && !obstacle && (
        <button type="button" className="oriel-button" data-primary onClick={choose('on')}>
          Enable
        </button>
      )}
    </>
  )
  return (
    <Dialog
      title={title}
      actions={actions}
      cancelLabel={installed?.enabled ? 'Close' : 'Cancel'}
      onClose={onClose}
    >
      {app.description && <p>{app.description}</p>}
      <p className="muted">
        Published by {app.publisher}
        {app.developer && `, made by ${app.developer}`}. Version {app.version}.
      </p>
      {obstacle ? <Caution>{obstacle}</Caution> : <AppFacts app={app} target={target.kind} />}
    </Dialog>
  )
}
