import { Suspense } from 'react'
import { createPortal } from 'react-dom'
import { type AroundNavHandler, Route, Router, Switch, useLocation } from 'wouter'
import { useStore } from 'zustand'
import { Skeleton } from '../components/states.tsx'
import { resourceName } from '../model/resource.ts'
import { useAppsOnPage } from './data/use-apps-on-page.ts'
import { TopBar } from './masthead/top-bar.tsx'
import { ResourcePage } from './resource/resource-page.tsx'
import { slot } from './runtime/boot-data.ts'
import { useAddress } from './runtime/location.ts'
import { paletteStore } from './runtime/palette-store.ts'
import { navigate } from './runtime/platform.ts'
import { ErrorBoundary } from './ui/error-boundary.tsx'
import { lazy } from './ui/lazy.ts'
import { NotFound } from './ui/not-found.tsx'

const HomePage = lazy(() => import('./home/home-page.tsx'))
const PackagePage = lazy(() => import('./packages/package-page.tsx'))
const CatalogRoutes = lazy(() => import('./catalog/catalog-routes.tsx'))
const AccountSettingsPage = lazy(() => import('./settings/account-settings-page.tsx'))
const ConsolePage = lazy(() => import('./admin/console-page.tsx'))
const PreviewPage = lazy(() => import('./preview/preview-page.tsx'))
const InstallPage = lazy(() => import('./catalog/install-page.tsx'))
const Palette = lazy(() => import('./palette/palette.tsx'))

const guardNavigation: AroundNavHandler = (_, to, options) => void navigate(to, options)

export function Shell() {
  const palette = useStore(paletteStore)
  useAppsOnPage()
  const { resource } = useAddress()
  const [path] = useLocation()

  return (
    <Router aroundNav={guardNavigation}>
      {createPortal(<TopBar />, slot('masthead'))}
      <ErrorBoundary resetKey={path}>
        <Suspense fallback={<Skeleton rows={6} />}>
          {resource ? (
            <ResourcePage key={resourceName(resource)} resource={resource} />
          ) : (
            <Switch>
              <Route path="/" component={HomePage} />
              <Route path="/-/open/:slug" component={PackagePage} />
              <Route path="/-/settings/*?" component={AccountSettingsPage} />
              <Route path="/-/admin/*?" component={ConsolePage} />
              <Route path="/-/apps/*?" component={CatalogRoutes} />
              <Route path="/-/preview" component={PreviewPage} />
              <Route path="/site/addons/authorize" component={InstallPage} />
              <Route component={NotFound} />
            </Switch>
          )}
        </Suspense>
      </ErrorBoundary>
      {/* The palette is outside #root, which is hidden while an app's tab is open. */}
      {palette.isOpen &&
        createPortal(
          <Suspense>
            <Palette />
          </Suspense>,
          document.body,
        )}
    </Router>
  )
}
