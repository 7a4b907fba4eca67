import { useMutation, useQuery } from '@tanstack/react-query'
import { PackageOpen } from 'lucide-react'
import { useSearchParams } from 'wouter'
import { packageApi } from '../../api/package-client.ts'
import { Card } from '../../components/card.tsx'
import { LoadedRows } from '../../components/loaded-rows.tsx'
import { EmptyState } from '../../components/states.tsx'
import { AppsDomainNotice } from '../app-info/apps-domain-notice.tsx'
import { useViewer } from '../data/queries.ts'
import { Field } from '../ui/field.tsx'
import { MutationForm } from '../ui/mutation-form.tsx'
import { PackageRow } from './package-row.tsx'
import { packageQueries } from './queries.ts'
import { ServiceSwitches } from './service-switches.tsx'

export function PackageSettings() {
  const viewer = useViewer()
  const empty = (
    <EmptyState icon={PackageOpen} title="No packages yet">
      Install one below, or from its page in the catalog.
    </EmptyState>
  )
  return (
    <>
      <AppsDomainNotice />
      <Card title="Installed">
        <LoadedRows query={useQuery(packageQueries.own())} label="Installed packages" empty={empty}>
          {({ packages }) => packages.map((pkg) => <PackageRow key={pkg.id} pkg={pkg} />)}
        </LoadedRows>
      </Card>
      <InstallForm />
      {viewer?.isOperator && <ServiceSwitches />}
    </>
  )
}

function InstallForm() {
  const [suggested] = useSearchParams()
  const install = useMutation({
    mutationFn: ({ slug, source }: { slug: string; source?: string }) =>
      packageApi.install(slug, source),
  })
  return (
    <Card title="Install a package" padded>
      <MutationForm action="Install" mutation={install}>
        <Field label="Name to install it under">
          <input
            name="slug"
            required
            maxLength={50}
            pattern="[a-z0-9][a-z0-9\-]*"
            title="Lower-case letters, digits and hyphens"
            autoCapitalize="off"
            defaultValue={suggested.get('slug') ?? ''}
          />
        </Field>
        <Field label="Source">
          <input
            name="source"
            type="url"
            maxLength={2048}
            placeholder="https://example.com/notes.tar.gz"
            defaultValue={suggested.get('source') ?? ''}
          />
        </Field>
        <p className="muted">
          A tarball with an optional #sha256, git+https://… with an optional #branch, or
          registry://name/beta. With none, it is the stable release of that name. A package that has
          tabs or panels also goes into the catalog, for everyone.
        </p>
      </MutationForm>
    </Card>
  )
}
