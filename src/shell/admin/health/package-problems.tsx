import { Link } from 'wouter'
import type { Health } from '../../../api/contract/admin/health.ts'
import { Tag } from '../../../components/tag.tsx'
import { Time } from '../../ui/time.tsx'
import { Problem, ProblemCard } from './problem-card.tsx'

export function Installs({ list }: { list: Health['installs'] }) {
  const advice =
    'Each owner can try again, or remove the package, under Packages in their settings. After a failed update, the earlier version still runs.'
  return (
    <ProblemCard title="Failed installs" list={list} advice={advice}>
      {({ owner, slug, isUpdate, reason }) => (
        <Problem
          key={`${owner}/${slug}`}
          name={`${slug} of ${owner}`}
          tags={isUpdate && <Tag>Update</Tag>}
        >
          {reason}
        </Problem>
      )}
    </ProblemCard>
  )
}

export function Services({ list }: { list: Health['services'] }) {
  const advice = (
    <>
      The last run of each has failed. Read its log, or switch it off, under{' '}
      <Link href="/-/settings/packages">Packages</Link>.
    </>
  )
  return (
    <ProblemCard title="Failing services" list={list} advice={advice}>
      {({ owner, slug, service, at, reason }) => (
        <Problem
          key={`${owner}/${slug}/${service}`}
          name={`${slug} of ${owner}`}
          tags={<Tag>{service}</Tag>}
        >
          <Time value={at} /> · {reason}
        </Problem>
      )}
    </ProblemCard>
  )
}
