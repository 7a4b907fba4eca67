import { Link } from 'wouter'
import type { Health } from '../../../api/contract/admin/health.ts'
import { encodePath } from '../../../model/urls.ts'
import { useHasGitea } from '../../data/queries.ts'
import { Time } from '../../ui/time.tsx'
import { Problem, ProblemCard } from './problem-card.tsx'

export function Deploys({ list }: { list: Health['deploys'] }) {
  const advice =
    'Each is why the last push deployed nothing, which its owner has been told. The next push to the default branch tries again.'
  return (
    <ProblemCard title="Failed deploys" list={list} advice={advice}>
      {({ repo, app, reason }) => (
        <Problem key={repo} name={<Link href={`/${encodePath(repo)}`}>{repo}</Link>}>
          {reason}
          {app && `\nThe catalog keeps the earlier version of “${app}”.`}
        </Problem>
      )}
    </ProblemCard>
  )
}

export function MissingRepos({ list }: { list: Health['missingRepos'] }) {
  const remedy = useHasGitea()
    ? 'Restore Gitea from a backup'
    : 'Mount the disk or put the folder back'
  const advice = (
    <>
      Nothing is deleted. {remedy}, and a repository is whole again. If it is gone for good, run{' '}
      <code>oriel prune --data DIR</code> on the server to see what would go with it, and add{' '}
      <code>--yes NAME</code> to delete that.
    </>
  )
  return (
    <ProblemCard title="Missing repositories" list={list} advice={advice}>
      {({ repo, folder, since, app }) => (
        <Problem key={`${repo} ${since}`} name={repo}>
          Went missing <Time value={since} />
          {folder && (
            <>
              {' '}
              from <code>{folder}</code>
            </>
          )}
          .{app && ` Its app “${app}” is withdrawn until it returns.`}
        </Problem>
      )}
    </ProblemCard>
  )
}
