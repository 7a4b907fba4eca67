import { Link } from 'wouter'
import { Card, Rows, RowText } from '../../../components/card.tsx'
import { tabPath } from '../../../model/address.ts'
import type { ForgeResource } from '../../../model/resource.ts'
import type { Target } from '../../../model/target.ts'
import { useViewer } from '../../data/queries.ts'
import { usePageView } from '../../data/use-page-view.ts'
import { ModuleIcon } from '../../ui/module-icon.tsx'

const ROLES: Record<string, string> = {
  settings: 'Settings of',
  configure: 'Configure',
  general: 'A page of',
}

/** Links to the app pages that are not in the tab bar. An account has them on its profile. */
export function AppPages({ target }: { target: Target }) {
  const owner = useViewer()?.username ?? ''
  const resource: ForgeResource = target.kind === 'repo' ? target : { kind: 'profile', owner }
  const modules = usePageView(resource).view?.modules ?? []
  const pages = modules.filter(({ type, location }) => type === 'tab' && location)
  if (pages.length === 0) return null
  return (
    <Card title="App pages">
      <Rows label="App pages">
        {pages.map((module) => (
          <li key={module.id}>
            <ModuleIcon module={module} />
            <RowText title={<Link href={tabPath(resource, module.id)}>{module.label}</Link>}>
              {ROLES[module.location ?? '']} {module.app.name}
            </RowText>
          </li>
        ))}
      </Rows>
    </Card>
  )
}
