import type { HeldUpdate, InstalledApp } from '../../../api/contract/installations.ts'
import type { App } from '../../../model/app.ts'
import { contributionsTo, type TargetKind, whyNotInstallable } from '../../../model/target.ts'
import { AppTitle, ConsentItemList, FullRightsCaution } from '../../app-info/app-facts.tsx'
import { Button } from '../../ui/button.tsx'
import { Caution } from '../../ui/caution.tsx'
import { Dialog } from '../../ui/dialog.tsx'

interface UpdateDialogProps {
  running: InstalledApp
  update: HeldUpdate
  target: TargetKind
  onAccept(): void
  onClose(): void
}

/** Lists only what is new, because people stop reading a prompt that repeats what they accepted. */
export function UpdateDialog({ running, update, target, onAccept, onClose }: UpdateDialogProps) {
  const obstacle = whyNotInstallable(target, update.app, location.origin)
  const runsInPages = (app: App) => contributionsTo(target, app).assets.length > 0
  const accept = !obstacle && (
    <Button variant="primary" onClick={onAccept}>
      {running.enabled ? 'Accept and update' : 'Accept and turn on'}
    </Button>
  )
  return (
    <Dialog
      title={<AppTitle app={running} />}
      actions={accept}
      cancelLabel="Not now"
      onClose={onClose}
    >
      <p>
        {update.app.publisher} has published version {update.app.version}. You stay on version{' '}
        {running.version} until you accept it.
      </p>
      <ConsentItemList title="It asks, in addition, to" items={update.demands} />
      {obstacle && <Caution>{obstacle}</Caution>}
      {!runsInPages(running) && runsInPages(update.app) && <FullRightsCaution />}
    </Dialog>
  )
}
