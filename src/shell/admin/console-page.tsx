import {
  Blocks,
  HeartPulse,
  Lock,
  type LucideIcon,
  Scale,
  ScrollText,
  UsersRound,
} from 'lucide-react'
import type { ComponentType } from 'react'
import { Redirect, useParams } from 'wouter'
import { EmptyState, Skeleton } from '../../components/states.tsx'
import { useViewer } from '../data/queries.ts'
import { ButtonLink, SignInButton } from '../ui/button-link.tsx'
import { NotFound } from '../ui/not-found.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { SettingsLayout } from '../ui/settings-layout.tsx'
import { useTitle } from '../ui/use-title.ts'
import { AppsSection } from './apps/apps-section.tsx'
import { AuditSection } from './audit/audit-section.tsx'
import { HealthSection } from './health/health-section.tsx'
import { PeopleSection } from './people/people-section.tsx'
import { PolicySection } from './policy/policy-section.tsx'

interface Section {
  title: string
  icon: LucideIcon
  summary: string
  Content: ComponentType
}

/** The keys are the last segment of each section's URL. */
const SECTIONS: Record<string, Section> = {
  people: {
    title: 'People',
    icon: UsersRound,
    summary: 'Who can sign in, and who operates Oriel.',
    Content: PeopleSection,
  },
  apps: {
    title: 'Apps',
    icon: Blocks,
    summary: 'Every app, where it is enabled, and what waits for your approval.',
    Content: AppsSection,
  },
  policy: {
    title: 'Policy',
    icon: Scale,
    summary: 'What people may publish and run.',
    Content: PolicySection,
  },
  audit: {
    title: 'Audit log',
    icon: ScrollText,
    summary: 'Who changed what, and when.',
    Content: AuditSection,
  },
  health: {
    title: 'Health',
    icon: HeartPulse,
    summary: 'What has stopped working, and what to do about it.',
    Content: HealthSection,
  },
}

const LINKS = Object.entries(SECTIONS).map(([name, { title, icon }]) => ({
  href: `/-/admin/${name}`,
  title,
  icon,
}))

export default function ConsolePage() {
  const name = useParams()['*']
  const section = name && Object.hasOwn(SECTIONS, name) ? SECTIONS[name] : undefined
  const viewer = useViewer()
  useTitle(section?.title, 'Console')

  if (viewer === undefined) return <Skeleton rows={6} />
  if (!viewer?.isOperator) {
    const wayOn = viewer ? <ButtonLink href="/">Go home</ButtonLink> : <SignInButton />
    return (
      <EmptyState icon={Lock} title="Only operators can open the console" isPage actions={wayOn} />
    )
  }
  if (!name) return <Redirect href="/-/admin/people" replace />
  if (!section) return <NotFound />
  return (
    <SettingsLayout label="Console" links={LINKS}>
      <PageHeading title={section.title}>{section.summary}</PageHeading>
      <section.Content />
    </SettingsLayout>
  )
}
