import { FolderGit2 } from 'lucide-react'
import type { Viewer } from '../../api/contract/auth.ts'
import { CardBody } from '../../components/card.tsx'
import { EmptyState } from '../../components/states.tsx'
import { useHasGitea, useViewer } from '../data/queries.ts'
import { PushHelp } from '../repo/push-help.tsx'

/** Says what this viewer can do about an empty list of `owner`'s repositories, or of everyone's. */
export function NoRepos({ owner }: { owner?: string }) {
  const viewer = useViewer()
  if (useHasGitea()) {
    return (
      <EmptyState icon={FolderGit2} title="No repositories to show">
        You see here those that Gitea shows you.
      </EmptyState>
    )
  }
  if (viewer && (owner ?? viewer.username) === viewer.username)
    return <AddFirstRepo viewer={viewer} />
  return (
    <EmptyState icon={FolderGit2} title="No repositories to show">
      Private ones appear only to their owner and collaborators.{' '}
      {viewer
        ? `Ask ${owner} to add you to one.`
        : 'Once you are signed in, you see yours and can push one.'}
    </EmptyState>
  )
}

function AddFirstRepo({ viewer }: { viewer: Viewer }) {
  return (
    <>
      <EmptyState icon={FolderGit2} title="Add your first repository">
        A push to a new name creates it. It is private until you add collaborators, or make it
        public in its settings.
      </EmptyState>
      <CardBody>
        <PushHelp owner={viewer.username} name="my-project" />
        {viewer.isOperator && (
          <p className="muted">
            To show repositories that are on the server already, start Oriel with{' '}
            <code>--repos FOLDER</code>.
          </p>
        )}
      </CardBody>
    </>
  )
}
