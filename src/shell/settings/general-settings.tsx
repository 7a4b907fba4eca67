import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { Link } from 'wouter'
import type { RepoSettings } from '../../api/contract/repos.ts'
import { repoAdminApi } from '../../api/repo-admin-client.ts'
import { Card, Rows, RowText } from '../../components/card.tsx'
import { LIVE } from '../../components/query-client.ts'
import { Loaded } from '../../components/states.tsx'
import { Switch } from '../../components/switch.tsx'
import { resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { queryClient, refresh } from '../data/client.ts'
import { useAction } from '../data/use-action.ts'
import { navigate } from '../runtime/platform.ts'
import { Confirmation, ConfirmButton } from '../ui/confirm-button.tsx'
import { Value } from '../ui/value.tsx'
import { Collaborators } from './collaborators.tsx'
import { DefaultBranch } from './default-branch.tsx'

type Props = { repo: ForgeResource; settings: RepoSettings }

export function GeneralSettings({ repo }: { repo: ForgeResource }) {
  const query = useQuery({
    queryKey: [LIVE, 'repo-settings', repo],
    queryFn: () => repoAdminApi.settings(repo),
  })
  return (
    <Loaded query={query} rows={6}>
      {(settings) => (
        <>
          <Remote repo={repo} settings={settings} />
          {settings.isManaged && settings.branches.length > 0 && (
            <DefaultBranch repo={repo} settings={settings} />
          )}
          <Collaborators repo={repo} collaborators={settings.collaborators} />
          {settings.isManaged && (
            <Card title="Visibility and deletion">
              <Rows>
                <Visibility repo={repo} settings={settings} />
                <Deletion repo={repo} settings={settings} />
              </Rows>
            </Card>
          )}
        </>
      )}
    </Loaded>
  )
}

function Remote({ repo, settings: { isManaged, deployedApp } }: Props) {
  return (
    <Card title="Git" padded>
      <Value label="Remote">{`${location.origin}${resourcePath(repo)}.git`}</Value>
      <p className="muted">
        The password is one of <Link href="/-/settings/tokens">your tokens</Link>.{' '}
        {!isManaged ? (
          'Oriel only reads this repository, so it cannot be pushed to, switched or deleted here.'
        ) : deployedApp ? (
          <>
            A push to the default branch deploys{' '}
            <Link href={`/-/apps/${deployedApp}`}>{deployedApp}</Link>.
          </>
        ) : (
          'A public repository deploys the bitbucket-app.xml or oriel-app.json at its root.'
        )}
      </p>
    </Card>
  )
}

const appRemovalWarning = (app: string | null) =>
  app && ` The app “${app}” is removed wherever it is enabled, with all that it stored.`

function Visibility({ repo, settings: { isPublic, deployedApp } }: Props) {
  const [isAsking, setAsking] = useState(false)
  const change = useAction('The visibility was not changed.', async () => {
    await repoAdminApi.change(repo, { isPublic: !isPublic })
    await refresh(['repos'])
  })
  const wanted = isPublic ? 'private' : 'public'
  return (
    <li>
      <RowText title="Public">Anyone can read and clone a public repository.</RowText>
      <Switch label="Public" isOn={isPublic} onChange={() => setAsking(true)} />
      {isAsking && (
        <Confirmation
          question={`Make ${resourceName(repo)} ${wanted}?`}
          answer={`Make it ${wanted}`}
          onConfirm={() => change.mutate()}
          onClose={() => setAsking(false)}
        >
          {isPublic ? 'Only its owner and collaborators' : 'Anyone'} will be able to read it.
          {appRemovalWarning(deployedApp)}
        </Confirmation>
      )}
    </li>
  )
}

function Deletion({ repo, settings }: Props) {
  const remove = useAction('The repository was not deleted.', async () => {
    await repoAdminApi.delete(repo)
    queryClient.removeQueries({ queryKey: ['repos'] })
    await navigate(resourcePath({ kind: 'profile', owner: repo.owner }))
  })
  return (
    <li>
      <RowText title="Delete this repository">This cannot be undone.</RowText>
      <ConfirmButton
        label="Delete…"
        question={`Delete ${resourceName(repo)}?`}
        answer="Delete for good"
        onConfirm={() => remove.mutate()}
      >
        Its history and the data of its apps are deleted.{appRemovalWarning(settings.deployedApp)}
      </ConfirmButton>
    </li>
  )
}
