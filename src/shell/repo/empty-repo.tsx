import { useQuery } from '@tanstack/react-query'
import { Sprout } from 'lucide-react'
import { CardBody } from '../../components/card.tsx'
import { EmptyState } from '../../components/states.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { hasRight } from '../../model/rights.ts'
import { queries, useHasGitea } from '../data/queries.ts'
import { PushHelp } from './push-help.tsx'

/** The contents of a card, in place of the files or the commits that a repository lacks. */
export function EmptyRepo({ repo }: { repo: ForgeResource }) {
  const right = useQuery(queries.pageView(repo)).data?.right ?? 'read'
  const hasGitea = useHasGitea()
  return (
    <>
      <EmptyState icon={Sprout} title="This repository is empty">
        Its files and history will appear here once someone who may write to it adds a commit.
      </EmptyState>
      {repo.kind === 'repo' && hasRight(right, 'write') && !hasGitea && (
        <CardBody>
          <PushHelp owner={repo.owner} name={repo.name} />
          <p className="muted">
            A repository that Oriel only reads from a folder takes no pushes. Commit in that folder.
          </p>
        </CardBody>
      )}
    </>
  )
}
