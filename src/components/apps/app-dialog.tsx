import type { Listing } from '../../api/contract/apps.ts'
import type { InstalledApp } from '../../api/contract/installations.ts'
import type { TargetKind } from '../../model/target.ts'
import { Button } from '../button.tsx'
import { Caution } from '../caution.tsx'
import { Dialog } from '../dialog.tsx'
import { AppFacts, AppTitle } from './app-facts.tsx'
import { Byline } from './byline.tsx'
import type { InstallationChange } from './use-app-toggle.ts'
import { blurbOf, obstacleTo } from './wording.ts'

interface AppDialogProps {
  app: Listing
  target: TargetKind
  installed: InstalledApp | undefined
  onChange(to: InstallationChange['to']): void
  onClose(): void
}

/** Shows all that an app adds and may do: as the consent screen, and as an added app's details. */
export function AppDialog({ app, target, installed, onChange, onClose }: AppDialogProps) {
  const obstacle = obstacleTo(target, app)
  const choose = (to: InstallationChange['to']) => () => {
    onChange(to)
    onClose()
  }
  const actions = (
    <>
      {installed && !installed.inherited && (
        <Button variant="danger" onClick={choose('removed')}>
          Remove with its data
        </Button>
      )}
      {!installed?.enabled && !obstacle && (
        <Button variant="primary" onClick={choose('on')}>
          Enable
        </Button>
      )}
    </>
  )
  return (
    <Dialog
      title={<AppTitle app={app} />}
      actions={actions}
      cancelLabel={installed?.enabled ? 'Close' : 'Cancel'}
      onClose={onClose}
    >
      <Byline app={app} />
      {blurbOf(app) && <p>{blurbOf(app)}</p>}
      <p className="muted">Version {app.version}</p>
      {obstacle ? <Caution>{obstacle}</Caution> : <AppFacts app={app} target={target} />}
    </Dialog>
  )
}
