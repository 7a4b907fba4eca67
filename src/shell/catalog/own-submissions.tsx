import { useQuery } from '@tanstack/react-query'
import { catalogApi } from '../../api/catalog-client.ts'
import type { Submission } from '../../api/contract/submissions.ts'
import { Card, Rows, RowText } from '../../components/card.tsx'
import { LIVE } from '../../components/query-client.ts'
import { useAction } from '../data/use-action.ts'
import { slot } from '../runtime/boot-data.ts'
import { host } from '../runtime/platform.ts'
import { ConfirmButton } from '../ui/confirm-button.tsx'
import { Time } from '../ui/time.tsx'

/** The viewer's versions that wait for review: all of them, or that of one app. */
export function OwnSubmissions({ appKey }: { appKey?: string }) {
  const query = useQuery({ queryKey: [LIVE, 'submissions'], queryFn: catalogApi.ownSubmissions })
  const submissions = query.data?.submissions.filter(
    ({ app }) => !appKey || app.key.toLowerCase() === appKey.toLowerCase(),
  )
  if (!submissions?.length) return null
  return (
    <Card title="Waiting for review">
      <Rows label="Waiting for review">
        {submissions.map((submission) => (
          <SubmissionRow key={submission.app.key} {...submission} />
        ))}
      </Rows>
    </Card>
  )
}

function SubmissionRow({ app, submittedAt, update }: Submission) {
  const name = `${app.name} ${app.version}`
  const withdraw = useAction(`${name} was not withdrawn.`, async () => {
    await catalogApi.withdrawSubmission(app.key)
    host.toast({ tone: 'success', message: `${name} no longer waits for review.` })
    // The row goes, and its button has the focus.
    slot('root').focus()
  })
  return (
    <li>
      <RowText title={name}>
        Submitted <Time value={submittedAt} />
        {update && `. The catalog keeps ${update.from}.`}
      </RowText>
      <ConfirmButton
        label="Withdraw…"
        question={`Withdraw ${name}?`}
        answer="Withdraw"
        onConfirm={withdraw.mutate}
      >
        Operators no longer see it, and the catalog stays as it is. You can submit it again.
      </ConfirmButton>
    </li>
  )
}
