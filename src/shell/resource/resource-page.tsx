import { Suspense } from 'react'
import { createPortal } from 'react-dom'
import { Redirect, Route, Switch } from 'wouter'
import { Skeleton } from '../../components/states.tsx'
import { appSettingsPath } from '../../model/address.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { usePageView } from '../data/use-page-view.ts'
import { RepoOverview } from '../repo/overview.tsx'
import { slot } from '../runtime/boot-data.ts'
import { useAddress } from '../runtime/location.ts'
import { lazy } from '../ui/lazy.ts'
import { NotFound } from '../ui/not-found.tsx'
import { AppTab } from './app-tab.tsx'
import { ResourceHeader } from './resource-header.tsx'

const ProfileOverview = lazy(() => import('../profile/profile-overview.tsx'))
const CommitsPage = lazy(() => import('../repo/commits-page.tsx'))
const FilesPage = lazy(() => import('../repo/files-page.tsx'))
const ResourceSettingsPage = lazy(() => import('../settings/resource-settings-page.tsx'))

const SETTINGS = /^\/[^/]+\/[^/]+\/(settings\/apps\/?$|-\/settings(\/|$))/

/** The router's wildcard does not match a line break, which a file name may contain. */
const FILES = /^\/[^/]+\/[^/]+\/-\/files(?=\/|$)/

/** A repository or a profile. Its built-in tabs work whether or not the registry has answered. */
export function ResourcePage({ resource }: { resource: ForgeResource }) {
  const { tab } = useAddress()
  if (usePageView(resource).isMissing) return <NotFound />

  return (
    <>
      {createPortal(<ResourceHeader resource={resource} />, slot('masthead'))}
      <Suspense fallback={<Skeleton rows={6} />}>
        {tab ? <AppTab key={tab.id} resource={resource} /> : <BuiltInTab resource={resource} />}
      </Suspense>
    </>
  )
}

function BuiltInTab({ resource }: { resource: ForgeResource }) {
  return (
    <Switch>
      <Route path={SETTINGS}>
        <ResourceSettingsPage resource={resource} />
      </Route>
      <Route path="/:owner/:repo/settings">
        <Redirect href={appSettingsPath(resource)} replace />
      </Route>
      {resource.kind === 'profile' ? (
        <Route path="/:owner">
          <ProfileOverview profile={resource} />
        </Route>
      ) : (
        <>
          <Route path="/:owner/:repo">
            <RepoOverview repo={resource} />
          </Route>
          <Route path="/:owner/:repo/-/commits">
            <CommitsPage repo={resource} />
          </Route>
          <Route path={FILES}>
            <FilesPage repo={resource} />
          </Route>
        </>
      )}
      <Route component={NotFound} />
    </Switch>
  )
}
