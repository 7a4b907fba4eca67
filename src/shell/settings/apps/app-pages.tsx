import { useInfiniteQuery, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { Link } from 'wouter'
import { clientOfTarget } from '../../../api/target-client.ts'
import { installedAppsQuery } from '../../../components/apps/use-app-toggle.ts'
import { Card, CardBody, Rows, RowText, ShowMore } from '../../../components/card.tsx'
import { Caution } from '../../../components/caution.tsx'
import { tabPath } from '../../../model/address.ts'
import type { Module } from '../../../model/app.ts'
import type { PageModule } from '../../../model/page.ts'
import { type ForgeResource, resourceNamed } from '../../../model/resource.ts'
import { contributionsTo, type Target } from '../../../model/target.ts'
import { queries, useViewer } from '../../data/queries.ts'
import { usePageView } from '../../data/use-page-view.ts'
import { Field } from '../../ui/field.tsx'
import { ModuleIcon } from '../../ui/module-icon.tsx'

const ROLES: Record<string, string> = {
  settings: 'Settings of',
  configure: 'Configure',
  general: 'A page of',
}

const isAppPage = ({ type, location }: Module) => type === 'tab' && Boolean(location)
const isRepoPage = (module: Module) => isAppPage(module) && module.on === 'repo'

/**
 * Links to the app pages that are not in the tab bar. An account has them on its profile, but for
 * those that need a repository. They open on one that the admin chooses.
 */
export function AppPages({ target }: { target: Target }) {
  const owner = useViewer()?.username ?? ''
  const resource: ForgeResource = target.kind === 'repo' ? target : { kind: 'profile', owner }
  const pages = usePageView(resource).view?.modules.filter(isAppPage) ?? []
  const keys = useEnabledApps(target)
    .filter((app) => contributionsTo(target.kind, app).modules.some(isRepoPage))
    .map(({ key }) => key)

  if (keys.length > 0 && target.kind !== 'repo')
    return <AccountPages profile={resource} profilePages={pages} keys={keys} />
  if (pages.length === 0) return null
  return (
    <Card title="App pages">
      <Rows label="App pages">
        <PageRows resource={resource} pages={pages} />
      </Rows>
    </Card>
  )
}

interface AccountPagesProps {
  profile: ForgeResource
  profilePages: PageModule[]
  /** The apps that have pages on the account's repositories. */
  keys: string[]
}

function AccountPages({ profile, profilePages, keys }: AccountPagesProps) {
  const repos = useInfiniteQuery(queries.repos(profile.owner))
  const names = repos.data?.map(({ fullName }) => fullName)
  const [chosen = names?.[0], setChosen] = useState<string>()
  const repo = chosen ? resourceNamed(chosen) : undefined
  const repoPages = (usePageView(repo).view?.modules ?? []).filter(
    (module) => isRepoPage(module) && keys.includes(module.app.key),
  )

  return (
    <Card title="App pages">
      <Rows label="App pages">
        <PageRows resource={profile} pages={profilePages} />
        {repo && <PageRows resource={repo} pages={repoPages} />}
      </Rows>
      <CardBody>
        {names?.length === 0 && (
          <p className="muted">Some pages open on a repository, and you have none yet.</p>
        )}
        {repo && (
          <>
            <Field label="Repository to open them on">
              <select value={chosen} onChange={(event) => setChosen(event.target.value)}>
                {names?.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </Field>
            <OwnInstallations repo={repo} keys={keys} />
          </>
        )}
      </CardBody>
      <ShowMore query={repos} />
    </Card>
  )
}

/** A repository's own installation takes the place of the account's, and has its own storage. */
function OwnInstallations({ repo, keys }: { repo: ForgeResource; keys: string[] }) {
  return useEnabledApps(repo)
    .filter(({ key }) => keys.includes(key))
    .map(({ key, name }) => (
      <Caution key={key}>
        {name} is also enabled on this repository, so what you set there applies to it alone.
      </Caution>
    ))
}

function PageRows({ resource, pages }: { resource: ForgeResource; pages: PageModule[] }) {
  return pages.map((module) => (
    <li key={module.id}>
      <ModuleIcon module={module} />
      <RowText title={<Link href={tabPath(resource, module.id)}>{module.label}</Link>}>
        {ROLES[module.location ?? '']} {module.app.name}
      </RowText>
    </li>
  ))
}

function useEnabledApps(target: Target) {
  const { data } = useQuery(installedAppsQuery(clientOfTarget(target)))
  return (
    data?.apps.filter(({ enabled, inherited, blocked }) => enabled && !inherited && !blocked) ?? []
  )
}
