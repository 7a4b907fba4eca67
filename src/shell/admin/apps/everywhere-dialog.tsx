import { appsApi } from '../../../api/admin/apps-client.ts'
import type { AdminAppDetails } from '../../../api/contract/admin/apps.ts'
import type { Listing } from '../../../api/contract/apps.ts'
import type { HeldUpdate } from '../../../api/contract/installations.ts'
import { AppFacts, ConsentItemList } from '../../../components/apps/app-facts.tsx'
import { SettingsDialog } from '../../../components/apps/settings-dialog.tsx'
import { Caution } from '../../../components/caution.tsx'
import { ChangeDialog } from './change-dialog.tsx'

const SETTINGS_CLIENT = { ...appsApi, id: 'everywhere', isPersonal: false }

/** A dialog keeps the version that it opened with, so the operator agrees to what they have read. */
export type Step =
  { name: 'enable' | 'disable' | 'settings'; app: Listing } | ({ name: 'update' } & HeldUpdate)

export function EverywhereDialog({ step, onStep }: { step: Step; onStep(step?: Step): void }) {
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
              ' Everyone is an admin of their own resources, so anyone who can sign in can use its remotes with your settings.'}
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
      return <SettingsDialog app={app} client={SETTINGS_CLIENT} onClose={() => onStep()} />
  }
}
