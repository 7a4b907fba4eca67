import { AppWindow, Check, FileCode, Webhook } from 'lucide-react'
import type { App } from '../../model/app.ts'
import type { ConsentItem } from '../../model/consent-items.ts'
import { contributionsTo, type TargetKind } from '../../model/target.ts'
import { hasUnknownBase } from '../../model/url-templates.ts'
import { parseUrl } from '../../model/urls.ts'
import { Avatar } from '../avatar.tsx'
import { Caution } from '../caution.tsx'
import styles from './app-facts.module.css'
import { abilitiesOf, additionsOf, type Fact } from './facts.ts'

/** Lists what an app adds and may do on one kind of target, or on all kinds without `target`. */
export function AppFacts({ app, target }: { app: App; target?: TargetKind }) {
  const part = target ? { ...app, ...contributionsTo(target, app) } : app
  const [additions, abilities] = [additionsOf(part), abilitiesOf(part)]
  return (
    <>
      <FactList title="It adds" facts={additions} />
      <FactList title="It may" facts={abilities} />
      {additions.length + abilities.length === 0 && <p className="muted">It declares none.</p>}
      {part.assets.length > 0 && <FullRightsCaution />}
    </>
  )
}

export function AppTitle({ app }: { app: App }) {
  return (
    <>
      <Avatar name={app.name} icon={app.icon} size={36} /> {app.name}
    </>
  )
}

export function FullRightsCaution() {
  return (
    <Caution>
      This app runs inside your pages with your full rights. It can read and change anything that
      you can. Enable it only if you trust its publisher.
    </Caution>
  )
}

const CONSENT_ICONS = { permission: Check, script: FileCode, frame: AppWindow, webhook: Webhook }

export function ConsentItemList({ title, items }: { title: string; items: ConsentItem[] }) {
  const facts = items.map(({ kind, text }) => ({ icon: CONSENT_ICONS[kind], text }))
  return <FactList title={title} facts={facts} />
}

function FactList({ title, facts }: { title: string; facts: Fact[] }) {
  const distinct = new Map(facts.map((fact) => [[fact.text, hostOf(fact), fact.note].join(), fact]))
  if (distinct.size === 0) return null
  return (
    <div>
      <h3>{title}</h3>
      <ul className={styles.facts} aria-label={title}>
        {[...distinct].map(([key, fact]) => (
          <li key={key}>
            <fact.icon />
            <span>
              {fact.text} {hostOf(fact) && <span className="muted">· {hostOf(fact)}</span>}
              {fact.note && <small>{fact.note}</small>}
            </span>
          </li>
        ))}
      </ul>
    </div>
  )
}

const hostOf = ({ url = '' }: Fact) => (hasUnknownBase(url) ? undefined : parseUrl(url)?.host)
