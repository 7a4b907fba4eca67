import { useMutation } from '@tanstack/react-query'
import type { UserPackageInfo } from '../../api/contract/packages.ts'
import { packageApi } from '../../api/package-client.ts'
import { AppFacts } from '../../components/apps/app-facts.tsx'
import { Dialog } from '../../components/dialog.tsx'
import { useAction } from '../data/use-action.ts'
import { ConfirmButton } from '../ui/confirm-button.tsx'
import { Field } from '../ui/field.tsx'
import { MutationForm } from '../ui/mutation-form.tsx'
import { packageName } from './queries.ts'
import { ServiceRuns } from './service-runs.tsx'

export function PackageDialog({ pkg, onClose }: { pkg: UserPackageInfo; onClose(): void }) {
  const { app, slug, source } = pkg
  const name = packageName(pkg)
  const update = useMutation({
    mutationFn: (fields: { source?: string }) => packageApi.update(slug, fields.source),
    onSuccess: onClose,
  })
  const remove = useAction(`${name} was not removed.`, () => packageApi.remove(slug))
  const removal = (
    <ConfirmButton
      label="Remove…"
      question={`Remove ${name}?`}
      answer="Remove"
      onConfirm={remove.mutate}
    >
      Its files are deleted. If installing it put it into the catalog, it is also removed wherever
      it is enabled.
    </ConfirmButton>
  )
  return (
    <Dialog title={name} actions={removal} cancelLabel="Close" onClose={onClose}>
      <MutationForm action={app ? 'Update' : 'Try again'} mutation={update}>
        <Field label="Another source">
          <input name="source" type="url" maxLength={2048} placeholder={source} />
        </Field>
      </MutationForm>
      {app && <AppFacts app={app} />}
      {!!app?.services?.length && <ServiceRuns pkg={pkg} />}
    </Dialog>
  )
}
