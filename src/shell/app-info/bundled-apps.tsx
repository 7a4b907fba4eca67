import { useMutation, useQuery } from '@tanstack/react-query'
import { bundledApi } from '../../api/admin/bundled-client.ts'
import type { BundledApp } from '../../api/contract/admin/bundled.ts'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import { LIVE } from '../../components/query-client.ts'
import { messageOf } from '../../model/error.ts'
import { useViewer } from '../data/queries.ts'

const namesOf = (apps: BundledApp[]) =>
  new Intl.ListFormat('en-GB').format(apps.map(({ name }) => name))
const takeFocus = (element: HTMLElement | null) => element?.focus()

/**
 * Offers an operator the bundled apps that the catalog lacks, and shows nothing if there are none.
 * Removed ones alone are no reason to show it, unless `offersRemoved` is set.
 */
export function BundledApps({ offersRemoved }: { offersRemoved?: boolean }) {
  const enabled = Boolean(useViewer()?.isOperator)
  const query = useQuery({ queryKey: [LIVE, 'bundled-apps'], queryFn: bundledApi.list, enabled })
  const add = useMutation({ mutationFn: (_offered: BundledApp[]) => bundledApi.add() })
  const absent = query.data?.apps.filter(({ state }) => state !== 'listed') ?? []
  const offered = absent.filter(({ obstacle }) => !obstacle)
  if (!add.isSuccess && !offered.some(({ state }) => offersRemoved || state !== 'removed'))
    return null

  return (
    <Card title="Apps that come with Oriel" padded>
      {add.isSuccess ? (
        // The button has gone, so the focus moves to what it did.
        <p role="status" tabIndex={-1} ref={takeFocus}>
          The catalog now has {namesOf(add.variables)}. Open an app’s page to enable it.
        </p>
      ) : (
        <>
          <p>The catalog lacks {namesOf(offered)}. Adding an app does not enable it anywhere.</p>
          <div>
            <Button variant="primary" onClick={() => add.isPending || add.mutate(offered)}>
              {add.isPending ? 'Adding…' : 'Add the example apps'}
            </Button>
          </div>
        </>
      )}
      {absent
        .filter(({ obstacle }) => obstacle)
        .map(({ key, name, obstacle }) => (
          <p key={key} className="muted">
            {name} is left out. {obstacle}
          </p>
        ))}
      {add.error && <Caution isAlert>{messageOf(add.error)}</Caution>}
    </Card>
  )
}
