import { Blocks, FolderGit2, Lock } from 'lucide-react'
import { usePathname } from 'wouter/use-browser-location'
import { EmptyState, Loaded } from '../../components/states.tsx'
import { appSettingsPath, resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { useHasGitea, useViewer } from '../data/queries.ts'
import { usePageView } from '../data/use-page-view.ts'
import { SignInButton } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { SettingsLayout } from '../ui/settings-layout.tsx'
import { useTitle } from '../ui/use-title.ts'
import { TargetSettings } from './apps/target-settings.tsx'
import { GeneralSettings } from './general-settings.tsx'
import styles from './settings.module.css'

export default function ResourceSettingsPage({ resource }: { resource: ForgeResource }) {
  useTitle('Settings', resourceName(resource))
  const { view, error, refetch } = usePageView(resource)
  const viewer = useViewer()
  const noun = resource.kind === 'repo' ? 'repository' : 'profile'

  return (
    <Loaded query={{ data: view, error, refetch }}>
      {({ right }) =>
        right === 'admin' ? (
          <Sections resource={resource} noun={noun} />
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

function Sections({ resource, noun }: { resource: ForgeResource; noun: string }) {
  const generalPath = `${resourcePath(resource)}/-/settings`
  // The path is not compared with `generalPath`, because a typed URL may encode names differently.
  const isGeneral = usePathname().split('/')[3] === '-'
  const hasGitea = useHasGitea()
  const apps = (
    <>
      <PageHeading title="Apps" level={2}>
        Everyone who can see this {noun} sees the apps that are on.
      </PageHeading>
      <TargetSettings target={resource} />
    </>
  )
  if (resource.kind === 'profile' || hasGitea) return <div className={styles.narrow}>{apps}</div>

  const links = [
    { href: appSettingsPath(resource), title: 'Apps', icon: Blocks },
    { href: generalPath, title: 'General', icon: FolderGit2 },
  ]
  const general = (
    <>
      <PageHeading title="General" level={2}>
        Who can reach this repository, and how.
      </PageHeading>
      <GeneralSettings repo={resource} />
    </>
  )
  return <SettingsLayout links={links}>{isGeneral ? general : apps}</SettingsLayout>
}
