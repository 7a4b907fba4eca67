import { useMutation, useQuery } from '@tanstack/react-query'
import { PackageOpen } from 'lucide-react'
import { useSearchParams } from 'wouter'
import { packageApi } from '../../api/package-client.ts'
import { useViewer } from '../data/queries.ts'
import { Card, CardBody, Rows } from '../ui/card.tsx'
import { Field } from '../ui/field.tsx'
import { MutationForm } from '../ui/mutation-form.tsx'
import { EmptyState, Loaded } from '../ui/states.tsx'
import { PackageRow } from './package-row.tsx'
import { packageQueries } from './queries.ts'
import { ServiceSwitches } from './service-switches.tsx'

export function PackageSettings() {
  const viewer = useViewer()
  return (
    <>
      <Card title="Installed">
        <Loaded query={useQuery(packageQueries.own())}>
          {({ packages }) =>
            packages.length === 0 ? (
              <EmptyState icon={PackageOpen} title="No packages yet" />
            ) : (
              <Rows roomy label="Installed packages">
                {packages.map((hosted) => (
                  <PackageRow key={hosted.id} hosted={hosted} />
                ))}
              </Rows>
            )
          }
        </Loaded>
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
    <Card title="Install a package">
      <CardBody>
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
            registry://name/beta. With none, it is the stable release of that name. A package that
            has tabs or panels also goes into the catalog, for everyone.
          </p>
        </MutationForm>
      </CardBody>
    </Card>
  )
}
