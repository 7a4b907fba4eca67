import { Lock } from 'lucide-react'
import { type Resource, resourceName } from '../../model/target.ts'
import { useViewer } from '../data/queries.ts'
import { usePageView } from '../data/use-page-view.ts'
import { PageHeading } from '../ui/page-heading.tsx'
import { EmptyState, Loaded, SignInButton } from '../ui/states.tsx'
import { useTitle } from '../ui/use-title.ts'
import { AppSettings } from './apps/app-settings.tsx'
import styles from './settings.module.css'

export default function ResourceSettingsPage({ resource }: { resource: Resource }) {
  useTitle('Settings', resourceName(resource))
  const { view, error, refetch } = usePageView(resource)
  const viewer = useViewer()
  const noun = resource.kind === 'repo' ? 'repository' : 'profile'

  return (
    <Loaded query={{ data: view, error, refetch }}>
      {({ right }) =>
        right === 'admin' ? (
          <div className={styles.narrow}>
            <PageHeading title="Apps" level={2}>
              Everyone who can see this {noun} sees the apps that are on.
            </PageHeading>
            <AppSettings target={resource} />
          </div>
        ) : (
          <EmptyState
            icon={Lock}
            title="Only admins can open these settings"
            actions={!viewer && <SignInButton />}
          >
            You need admin rights on this {noun}.
          </EmptyState>
        )
      }
    </Loaded>
  )
}
