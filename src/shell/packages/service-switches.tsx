import { useQuery } from '@tanstack/react-query'
import { Clock } from 'lucide-react'
import { useState } from 'react'
import type { UserPackageInfo } from '../../api/contract/packages.ts'
import { packageApi } from '../../api/package-client.ts'
import { Button } from '../../components/button.tsx'
import { Card, RowText } from '../../components/card.tsx'
import { Dialog } from '../../components/dialog.tsx'
import { LoadedRows } from '../../components/loaded-rows.tsx'
import { EmptyState } from '../../components/states.tsx'
import { Switch } from '../../components/switch.tsx'
import { useAction } from '../data/use-action.ts'
import { Confirmation } from '../ui/confirm-button.tsx'
import { packageName, packageQueries } from './queries.ts'
import { ServiceRuns } from './service-runs.tsx'

/** Lets the operator decide which packages may run their services on the server. */
export function ServiceSwitches() {
  const query = useQuery(packageQueries.withServices())
  const empty = <EmptyState icon={Clock} title="No package has any" />
  return (
    <Card title="Services of all users" aside={<span>Operator only</span>}>
      <LoadedRows query={query} label="Packages with services" empty={empty}>
        {({ packages }) => packages.map((pkg) => <SwitchRow key={pkg.id} pkg={pkg} />)}
      </LoadedRows>
    </Card>
  )
}

function SwitchRow({ pkg }: { pkg: UserPackageInfo }) {
  const { id, owner, source, app, mayRunServices } = pkg
  const title = `${packageName(pkg)} of ${owner}`
  const [askedSource, ask] = useState<string>()
  const [showsRuns, setShowsRuns] = useState(false)
  const change = useAction('Nothing was changed.', (source?: string) =>
    source ? packageApi.allowServices(id, source) : packageApi.forbidServices(id),
  )
  return (
    <li>
      <RowText title={title}>
        {app?.services?.map(({ key, trigger = 'on request' }) => `${key} (${trigger})`).join(', ')}
      </RowText>
      <Button variant="quiet" aria-label={`Runs of ${title}`} onClick={() => setShowsRuns(true)}>
        Runs
      </Button>
      <Switch
        label={`Services of ${title}`}
        isOn={mayRunServices}
        onChange={(isOn) => (isOn ? ask(source) : change.mutate(undefined))}
      />
      {askedSource && (
        <Confirmation
          question={`Run the code of ${title} on this server?`}
          answer="Allow"
          onConfirm={() => change.mutate(askedSource)}
          onClose={() => ask(undefined)}
        >
          This covers every version that comes from {askedSource}. The code can read only its own
          files, but it can call any address that the server can, and signal the server’s process.
        </Confirmation>
      )}
      {showsRuns && (
        <Dialog title={title} cancelLabel="Close" onClose={() => setShowsRuns(false)}>
          <ServiceRuns pkg={pkg} />
        </Dialog>
      )}
    </li>
  )
}
