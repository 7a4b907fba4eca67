import { useMutation, useQuery } from '@tanstack/react-query'
import { useId } from 'react'
import type { Listing } from '../../api/contract/apps.ts'
import type { TargetClient } from '../../api/target-client.ts'
import type { SettingChanges } from '../../model/settings.ts'
import { Button } from '../button.tsx'
import { Dialog } from '../dialog.tsx'
import { LIVE } from '../query-client.ts'
import { Loaded } from '../states.tsx'
import { AppTitle } from './app-facts.tsx'
import { SettingsForm } from './settings-form.tsx'

interface SettingsDialogProps {
  app: Listing
  client: Pick<TargetClient, 'id' | 'isPersonal' | 'settings' | 'saveSettings'>
  onClose(): void
}

/** The form arrives after the dialog has opened, when the focus is on its only button. */
const focusFirstField = (form: HTMLElement | null) =>
  form?.querySelector<HTMLElement>('input, select')?.focus()

/** Lets an admin edit one installation's settings. A save that fails keeps what was typed. */
export function SettingsDialog({ app, client, onClose }: SettingsDialogProps) {
  const formId = useId()
  // Neither is cached once the dialog has closed: the values may change, and a save holds secrets.
  const query = useQuery({
    queryKey: [LIVE, 'settings', client.id, app.key],
    queryFn: () => client.settings(app.key),
    gcTime: 0,
  })
  const save = useMutation({
    mutationFn: (changes: SettingChanges) => client.saveSettings(app.key, changes),
    onSuccess: onClose,
    gcTime: 0,
  })
  const action = query.data && (
    <Button type="submit" form={formId} variant="primary" aria-disabled={save.isPending}>
      Save
    </Button>
  )
  return (
    <Dialog title={<AppTitle app={app} />} actions={action} onClose={onClose}>
      <Loaded query={query}>
        {(values) => (
          <div ref={focusFirstField}>
            <SettingsForm
              id={formId}
              app={app}
              values={values}
              isPersonal={client.isPersonal}
              error={save.error}
              onSave={(changes) => save.isPending || save.mutate(changes)}
            />
          </div>
        )}
      </Loaded>
    </Dialog>
  )
}
