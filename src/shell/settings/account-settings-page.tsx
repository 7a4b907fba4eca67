import { useQuery } from '@tanstack/react-query'
import {
  Eye,
  FolderGit2,
  KeyRound,
  Lock,
  type LucideIcon,
  Package,
  Paintbrush,
  UserRound,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { Redirect, useParams } from 'wouter'
import { EmptyState, Skeleton } from '../../components/states.tsx'
import { queries, useViewer } from '../data/queries.ts'
import { PackageSettings } from '../packages/package-settings.tsx'
import { SignInButton } from '../ui/button-link.tsx'
import { NotFound } from '../ui/not-found.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { SettingsLayout } from '../ui/settings-layout.tsx'
import { useTitle } from '../ui/use-title.ts'
import { TargetSettings } from './apps/target-settings.tsx'
import { IdentitySettings } from './identity-settings.tsx'
import { TokenSettings } from './token-settings.tsx'

interface Section {
  title: string
  icon: LucideIcon
  summary: string
  render(owner: string): ReactNode
}

/** The keys are the last segment of each section's URL. */
const SECTIONS: Record<string, Section> = {
  apps: {
    title: 'Your apps',
    icon: Paintbrush,
    summary:
      'These run on every page that you open, and nobody else sees them. If one gets in your way, add ?safe=1 to the address.',
    render: () => <TargetSettings target={{ kind: 'user' }} />,
  },
  'profile-apps': {
    title: 'Profile apps',
    icon: UserRound,
    summary: 'Everyone who visits your profile sees the apps that are on.',
    render: (owner) => <TargetSettings target={{ kind: 'profile', owner }} />,
  },
  'account-apps': {
    title: 'Account apps',
    icon: FolderGit2,
    summary: 'These appear on your profile and on all of your repositories, private ones too.',
    render: (owner) => <TargetSettings target={{ kind: 'account', owner }} />,
  },
  packages: {
    title: 'Packages',
    icon: Package,
    summary: 'Oriel keeps these apps’ files for you, and serves each at an address of its own.',
    render: () => <PackageSettings />,
  },
  identity: {
    title: 'Who knows you',
    icon: Eye,
    summary: 'An app learns who you are only after you agree.',
    render: () => <IdentitySettings />,
  },
  tokens: {
    title: 'Tokens',
    icon: KeyRound,
    summary: 'A token lets a program act as you. It is also your password for git.',
    render: () => <TokenSettings />,
  },
}

const LINKS = Object.entries(SECTIONS).map(([name, { title, icon }]) => ({
  href: `/-/settings/${name}`,
  title,
  icon,
}))

const PASSWORD_LINK = { href: '/-/password', title: 'Password', icon: Lock }

export default function AccountSettingsPage() {
  const name = useParams()['*']
  const section = name && Object.hasOwn(SECTIONS, name) ? SECTIONS[name] : undefined
  const viewer = useViewer()
  const hasPasswords = useQuery(queries.session()).data?.signIn === 'password'
  useTitle(section?.title, 'Settings')

  if (!name) return <Redirect href="/-/settings/apps" replace />
  if (!section) return <NotFound />
  if (viewer === undefined) return <Skeleton rows={6} />
  if (!viewer)
    return (
      <EmptyState
        icon={Lock}
        title="Sign in to open your settings"
        isPage
        actions={<SignInButton />}
      />
    )
  return (
    <SettingsLayout links={hasPasswords ? [...LINKS, PASSWORD_LINK] : LINKS}>
      <PageHeading title={section.title}>{section.summary}</PageHeading>
      {section.render(viewer.username)}
    </SettingsLayout>
  )
}
