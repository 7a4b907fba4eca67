import { Link } from 'wouter'
import type { Health } from '../../../api/contract/admin/health.ts'
import { Tag } from '../../../components/tag.tsx'
import { appPath, consoleAppPath } from '../../app-info/paths.ts'
import { Time } from '../../ui/time.tsx'
import { Problem, ProblemCard } from './problem-card.tsx'

const AppLink = ({ app }: { app: string }) => <Link href={consoleAppPath(app)}>{app}</Link>

export function Deliveries({ list }: { list: Health['deliveries'] }) {
  const advice =
    'Oriel tries a delivery for a day, and lists a failed one for 7 days. Once the app’s server works again, redeliver what it missed.'
  return (
    <ProblemCard title="Failing deliveries" list={list} advice={advice}>
      {({ app, retrying, failed, at, reason }) => (
        <Problem
          key={app}
          name={<AppLink app={app} />}
          tags={
            <>
              {retrying > 0 && <Tag tone="warning">{retrying} retrying</Tag>}
              {failed > 0 && <Tag tone="danger">{failed} failed</Tag>}
            </>
          }
        >
          <Time value={at} /> · {reason} ·{' '}
          <Link href={appPath({ key: app })}>Open its delivery log</Link>
        </Problem>
      )}
    </ProblemCard>
  )
}

export function WithdrawnApps({ list }: { list: Health['withdrawnApps'] }) {
  const advice =
    'These are off every page. Each keeps its installations and their data until it is back.'
  return (
    <ProblemCard title="Withdrawn apps" list={list} advice={advice}>
      {({ app, since, reason }) => (
        <Problem key={app} name={<AppLink app={app} />}>
          <Time value={since} /> · {reason}
        </Problem>
      )}
    </ProblemCard>
  )
}

export function HiddenApps({ list }: { list: Health['hiddenApps'] }) {
  const advice = (
    <>
      These no longer fit their product, and keep their data. Start Oriel with the earlier{' '}
      <code>--product</code> file, or ask each publisher for an update.
    </>
  )
  return (
    <ProblemCard title="Hidden apps" list={list} advice={advice}>
      {({ app, reason }) => (
        <Problem key={app} name={<AppLink app={app} />}>
          {reason}
        </Problem>
      )}
    </ProblemCard>
  )
}
