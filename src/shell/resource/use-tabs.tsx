import { BookOpen, GitCommitHorizontal, Settings } from 'lucide-react'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { useStore } from 'zustand'
import { appSettingsPath, resourcePath, tabPath } from '../../model/address.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { usePageView } from '../data/use-page-view.ts'
import { useAddress } from '../runtime/location.ts'
import { host } from '../runtime/platform.ts'
import { ModuleIcon } from '../ui/module-icon.tsx'
import { anchorFor } from './app-link.ts'

export interface Tab {
  id: string
  label: string
  href: string
  icon: ReactNode
  isCurrent: boolean
  /** The fallback tooltip, which tells apart two tabs that have the same label. */
  appName?: string
  tooltip?: string
  badge?: string
  /** Set on an app's link, which leads out of this site or into a dialog. */
  anchor?: ReturnType<typeof anchorFor>
  /** Preloads the tab's frame. It is called on hover, on focus and as a finger comes down. */
  warm?(): void
}

/** The built-in tabs, with the apps' tabs before Settings. */
export function useTabs(resource: ForgeResource | undefined): Tab[] {
  const { view } = usePageView(resource)
  const { tab, isOverview } = useAddress()
  const { routes, badges } = useStore(host.store)
  const [path] = useLocation()
  if (!resource) return []
  const base = resourcePath(resource)
  const section = path.split('/').slice(3, 5).join('/')

  const tabs: Tab[] = [
    {
      id: 'overview',
      label: 'Overview',
      href: base,
      icon: <BookOpen />,
      isCurrent: isOverview || section === '-/files',
    },
  ]
  if (resource.kind === 'repo') {
    tabs.push({
      id: 'commits',
      label: 'Commits',
      href: `${base}/-/commits`,
      icon: <GitCommitHorizontal />,
      isCurrent: section === '-/commits',
    })
  }
  for (const module of view?.modules ?? []) {
    const { id, type, label, location, app } = module
    const isCurrent = id === tab?.id
    const icon = <ModuleIcon module={module} />
    const shared = { id, label, icon, isCurrent, appName: app.name, tooltip: module.tooltip }
    if (type === 'link')
      tabs.push({ ...shared, href: module.url, anchor: anchorFor(module, resource) })
    if (type !== 'tab') continue
    // A module with a location, such as a settings page, is in the bar only while it is open.
    if (location && !isCurrent) continue
    const href = tabPath(resource, id, routes[id])
    tabs.push({ ...shared, href, badge: badges[id], warm: () => host.warm(id) })
  }
  if (view?.right === 'admin') {
    tabs.push({
      id: 'settings',
      label: 'Settings',
      href: appSettingsPath(resource),
      icon: <Settings />,
      isCurrent: /^(-\/)?settings\b/.test(section),
    })
  }
  return tabs
}
