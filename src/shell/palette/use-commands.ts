import { useInfiniteQuery } from '@tanstack/react-query'
import { resourcePath, tabPath } from '../../model/address.ts'
import type { PageModule } from '../../model/page.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { CATALOG_PATH } from '../app-info/paths.ts'
import { queries, useViewer } from '../data/queries.ts'
import { usePageView } from '../data/use-page-view.ts'
import { followLink } from '../resource/app-link.ts'
import { useTabs } from '../resource/use-tabs.tsx'
import { useAddress } from '../runtime/location.ts'
import { host, navigate } from '../runtime/platform.ts'

export interface PaletteCommand {
  id: string
  label: string
  /** Shown beside the label: an app's name, or the kind of page that the command opens. */
  source: string
  run(): unknown
}

const goTo = (href: string, label: string, source: string): PaletteCommand => ({
  id: href,
  label,
  source,
  run: () => navigate(href),
})

/** The apps' commands come from their descriptors, so listing them starts no frame. */
export function useCommands(): PaletteCommand[] {
  const { resource } = useAddress()
  const viewer = useViewer()
  const modules = usePageView(resource).view?.modules ?? []
  const tabs = useTabs(resource)
  const repos = useInfiniteQuery(queries.repos()).data ?? []

  const commands = [
    ...(resource ? modules.flatMap((module) => commandsOf(module, resource)) : []),
    ...tabs
      .filter(({ anchor }) => !anchor)
      .map(({ href, label, appName }) => goTo(href, label, appName ?? 'This page')),
    ...(resource ? modules.flatMap((module) => navigationCommandsOf(module, resource)) : []),
    goTo('/', 'Home', 'Oriel'),
    goTo(CATALOG_PATH, 'App catalog', 'Oriel'),
    ...(viewer
      ? [
          goTo(resourcePath({ kind: 'profile', owner: viewer.username }), 'Your profile', 'Oriel'),
          goTo('/-/settings/apps', 'Your settings', 'Oriel'),
        ]
      : []),
    ...repos.map((repo) =>
      goTo(resourcePath({ kind: 'repo', ...repo }), repo.fullName, 'Repository'),
    ),
  ]
  return commands.filter(
    ({ id }, index) => commands.findIndex((other) => other.id === id) === index,
  )
}

/** The command for a link module, or for an app's page that is not in the tab bar. */
function navigationCommandsOf(module: PageModule, resource: ForgeResource): PaletteCommand[] {
  const { id, type, label, location, app } = module
  if (type === 'tab' && location) return [goTo(tabPath(resource, id), label, app.name)]
  return type === 'link'
    ? [{ id, label, source: app.name, run: () => followLink(module, resource) }]
    : []
}

function commandsOf(module: PageModule, resource: ForgeResource): PaletteCommand[] {
  const { id, type, app, commands = [] } = module
  return commands.map(({ key, label }) => ({
    id: `${id}#${key}`,
    label,
    source: `App · ${app.name}`,
    async run() {
      const href =
        type === 'tab'
          ? tabPath(resource, id, host.store.getState().routes[id])
          : resourcePath(resource)
      host.runCommand(id, key)
      await navigate(href, {
        replace: href === location.pathname + location.search + location.hash,
      })
    },
  }))
}
