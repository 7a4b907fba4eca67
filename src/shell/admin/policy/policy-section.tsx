import { useMutation, useQuery } from '@tanstack/react-query'
import { type SubmitEvent, useState } from 'react'
import { Link } from 'wouter'
import { policyApi } from '../../../api/admin/policy-client.ts'
import { Button } from '../../../components/button.tsx'
import { Card, CardBody, Rows, RowText } from '../../../components/card.tsx'
import { Loaded } from '../../../components/states.tsx'
import { Switch } from '../../../components/switch.tsx'
import type { Policy } from '../../../model/policy.ts'
import { policyQuery } from '../../app-info/policy.ts'
import { queryClient } from '../../data/client.ts'
import { reportFailure } from '../../data/report-failure.ts'
import { host } from '../../runtime/platform.ts'
import formStyles from '../../ui/form.module.css'
import { PublishingChoice } from './publishing-choice.tsx'

export function PolicySection() {
  return (
    <Loaded query={useQuery(policyQuery)} rows={8}>
      {(policy) => <PolicyCards saved={policy} />}
    </Loaded>
  )
}

function PolicyCards({ saved }: { saved: Policy }) {
  const [choice, setChoice] = useState<Policy['publishing']>()
  const publishing = choice ?? saved.publishing
  const save = usePolicyChange(() => setChoice(undefined))
  const toggle = usePolicyChange()
  const allowsUserApps =
    (toggle.isPending ? toggle.variables.userApps : undefined) ?? saved.userApps

  // The arrow keys pass through "Open" on their way, so a choice takes effect only once it is saved.
  function submit(event: SubmitEvent) {
    event.preventDefault()
    save.mutate({ publishing })
  }

  return (
    <>
      <Card title="Publishing" padded>
        <form className={formStyles.form} onSubmit={submit}>
          <PublishingChoice value={publishing} onChange={setChoice} />
          <p className="muted">
            Apps that are in the catalog stay there. What waits for review stays on the{' '}
            <Link href="/-/admin/apps">Apps</Link> page until you decide on it.
          </p>
          <Button type="submit" variant="primary" aria-disabled={save.isPending}>
            Save
          </Button>
        </form>
      </Card>
      <Card title="User apps">
        <Rows>
          <li>
            <RowText title="Allow user apps">
              {allowsUserApps ? 'People can enable them.' : 'None is loaded, for anyone.'}
            </RowText>
            <Switch
              label="Allow user apps"
              isOn={allowsUserApps}
              onChange={(userApps) => toggle.mutate({ userApps })}
            />
          </li>
        </Rows>
        <CardBody>
          <p className="muted">
            A user app is a script or a stylesheet that someone adds to their own pages. It has no
            sandbox, so it can do all that they can. Turning them off deletes nothing, and they
            return when you allow them again.
          </p>
        </CardBody>
      </Card>
    </>
  )
}

function usePolicyChange(onSaved?: () => void) {
  return useMutation({
    mutationFn: policyApi.changePolicy,
    scope: { id: 'policy' },
    onSuccess(policy) {
      queryClient.setQueryData(policyQuery.queryKey, policy)
      host.toast({ tone: 'success', message: 'The policy is saved.' })
      onSaved?.()
    },
    onError: reportFailure('The policy was not changed.'),
  })
}
