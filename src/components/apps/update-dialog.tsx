import type { Listing } from '../../api/contract/apps.ts'
import type { HeldUpdate, InstalledApp } from '../../api/contract/installations.ts'
import type { App } from '../../model/app.ts'
import { contributionsTo, type TargetKind } from '../../model/target.ts'
import { Button } from '../button.tsx'
import { Caution } from '../caution.tsx'
import { Dialog } from '../dialog.tsx'
import { AppTitle, ConsentItemList, FullRightsCaution } from './app-facts.tsx'
import { obstacleTo } from './wording.ts'

interface UpdateDialogProps {
  running: InstalledApp
  update: HeldUpdate
  target: TargetKind
  onAccept(): void
  onClose(): void
}

/** Lists only what is new, because people stop reading a prompt that repeats what they accepted. */
export function UpdateDialog({ running, update, target, onAccept, onClose }: UpdateDialogProps) {
  const obstacle = obstacleTo(target, update.app)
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
      <p>{describeUpdate(running, update.app)}</p>
      <ConsentItemList title="It asks, in addition, to" items={update.demands} />
      {obstacle && <Caution>{obstacle}</Caution>}
      {!runsInPages(running) && runsInPages(update.app) && <FullRightsCaution />}
    </Dialog>
  )
}

function describeUpdate(running: Listing, { publisher, version, surface }: Listing): string {
  // With the same version, the cause is most often a change to the product's declaration.
  return surface && version === running.version
    ? `${surface.productName} or the app has changed. The app keeps to what you agreed until you accept this.`
    : `${publisher} has published version ${version}. You stay on version ${running.version} until you accept it.`
}
