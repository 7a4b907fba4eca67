import {
  AppWindow,
  Check,
  FileCode,
  Paintbrush,
  PanelRight,
  TriangleAlert,
  Webhook,
} from 'lucide-react'
import type { ReactNode } from 'react'
import type { App } from '../../../model/app.ts'
import { PERMISSIONS } from '../../../model/permissions.ts'
import { contributionsTo, type TargetKind } from '../../../model/target.ts'
import styles from './apps.module.css'

interface Fact {
  icon: ReactNode
  text: string
  /** Where it is loaded from or sent to. */
  url?: string
}

const PLACES = { repo: 'repository', profile: 'profile' }

/** What an app adds to a kind of target, and what it may do there. */
export function AppFacts({ app, target }: { app: App; target: TargetKind }) {
  const { modules, assets, webhooks } = contributionsTo(target, app)
  const additions: Fact[] = [
    ...modules.map(({ type, on, label, url }) => ({
      icon: type === 'tab' ? <AppWindow /> : <PanelRight />,
      text: `A ${PLACES[on]} ${type}, “${label}”`,
      url,
    })),
    ...assets.map(({ type, url, integrity }) => ({
      icon: type === 'script' ? <FileCode /> : <Paintbrush />,
      text: `A ${type === 'script' ? 'script' : 'stylesheet'}${integrity ? ', pinned by its hash' : ''}`,
      url,
    })),
  ]
  const abilities: Fact[] = [
    ...(modules.length > 0
      ? [{ icon: <Check />, text: 'Learn which page it is shown on, but not who is looking' }]
      : []),
    ...app.permissions.map((permission) => ({ icon: <Check />, text: PERMISSIONS[permission] })),
    ...webhooks.map(({ event, url }) => ({
      icon: <Webhook />,
      text: event === '*' ? 'Hear of all activity' : `Hear of “${event}” events`,
      url,
    })),
  ]

  return (
    <>
      <FactList title="It adds" facts={additions} />
      <FactList title="It may" facts={abilities} />
      {assets.length > 0 && (
        <Caution>
          This app runs inside your pages with your full rights. It can read and change anything
          that you can. Enable it only if you trust its publisher.
        </Caution>
      )}
    </>
  )
}

export function Caution({ children }: { children: ReactNode }) {
  return (
    <p className={styles.caution}>
      <TriangleAlert />
      <span>{children}</span>
    </p>
  )
}

function FactList({ title, facts }: { title: string; facts: Fact[] }) {
  const distinct = new Map(facts.map((fact) => [fact.text + fact.url, fact]))
  if (distinct.size === 0) return null
  return (
    <div>
      <h3>{title}</h3>
      <ul className={styles.facts}>
        {[...distinct].map(([key, { icon, text, url }]) => (
          <li key={key}>
            {icon}
            <span>
              {text} {url && <span className="muted">· {new URL(url).host}</span>}
            </span>
          </li>
        ))}
      </ul>
    </div>
  )
}
