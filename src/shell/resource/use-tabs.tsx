import { BookOpen, GitCommitHorizontal, Settings } from 'lucide-react'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { useStore } from 'zustand'
import { appSettingsPath, resourcePath, tabPath } from '../../model/address.ts'
import type { Resource } from '../../model/target.ts'
import { usePageView } from '../data/use-page-view.ts'
import { useAddress } from '../navigation.ts'
import { host } from '../platform.ts'
import { Avatar } from '../ui/avatar.tsx'

export interface Tab {
  id: string
  label: string
  href: string
  icon: ReactNode
  isCurrent: boolean
  /** Tells two tabs with one label apart. */
  appName?: string
  badge?: string
  /** Called when a click looks likely. */
  warm?(): void
}

/** The built-in tabs, with the apps' tabs before Settings. */
export function useTabs(resource: Resource | undefined): Tab[] {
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
  for (const { id, type, label, app } of view?.modules ?? []) {
    if (type !== 'tab') continue
    tabs.push({
      id,
      label,
      href: tabPath(resource, id, routes[id]),
      icon: <Avatar name={app.name} icon={app.icon} size={16} />,
      isCurrent: id === tab?.id,
      appName: app.name,
      badge: badges[id],
      warm: () => host.warm(id),
    })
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
