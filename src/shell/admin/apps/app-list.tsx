import { useInfiniteQuery } from '@tanstack/react-query'
import { Blocks, SearchX } from 'lucide-react'
import { Link } from 'wouter'
import type { AdminApp } from '../../../api/contract/admin/apps.ts'
import { Avatar } from '../../../components/avatar.tsx'
import { Card, RowText, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { EmptyState } from '../../../components/states.tsx'
import { navigate } from '../../runtime/platform.ts'
import { ButtonLink } from '../../ui/button-link.tsx'
import styles from './apps.module.css'
import { appQueries } from './queries.ts'
import { StateTags } from './state-tags.tsx'
import { pathOf, STATE_NAMES, toState, type View } from './view.ts'

const NO_MATCH = (
  <div role="status">
    <EmptyState icon={SearchX} title="No app matches">
      Try fewer words, or another state.
    </EmptyState>
  </div>
)

const NO_APPS = (
  <EmptyState
    icon={Blocks}
    title="No apps yet"
    actions={<ButtonLink href="/-/apps">Open the catalog</ButtonLink>}
  >
    The catalog says how to get the first ones.
  </EmptyState>
)

export function AppList({ view }: { view: View }) {
  const { q = '', state } = view
  const query = useInfiniteQuery(appQueries.list(q.trim(), state))
  const filter = (change: View) => navigate(pathOf({ ...view, ...change }), { replace: true })
  return (
    <>
      <div className={styles.filters}>
        <input
          type="search"
          aria-label="Search apps"
          placeholder="Search by name, key or publisher"
          maxLength={200}
          value={q}
          onChange={({ target }) => filter({ q: target.value })}
        />
        <select
          aria-label="State"
          value={state ?? ''}
          onChange={({ target }) => filter({ state: toState(target.value) })}
        >
          <option value="">Any state</option>
          {Object.entries(STATE_NAMES).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      </div>
      <Card title="All apps">
        <LoadedRows query={query} label="All apps" empty={q || state ? NO_MATCH : NO_APPS}>
          {(apps) => apps.map((app) => <AppRow key={app.key} app={app} view={view} />)}
        </LoadedRows>
        <ShowMore query={query} />
      </Card>
    </>
  )
}

function AppRow({ app, view }: { app: AdminApp; view: View }) {
  const title = (
    <>
      <Link href={pathOf({ ...view, app: app.key })}>{app.name}</Link>
      <StateTags app={app} />
    </>
  )
  return (
    <li>
      <Avatar name={app.name} icon={app.icon} size={36} />
      <RowText title={title}>
        {app.key} · Published by {app.publisher} · {describeReach(app)}
      </RowText>
    </li>
  )
}

function describeReach({ everywhere, installations }: AdminApp): string {
  if (everywhere) return 'Enabled on every resource'
  if (installations === 0) return 'Not enabled'
  return `Enabled in ${installations.toLocaleString('en')} ${installations === 1 ? 'place' : 'places'}`
}
