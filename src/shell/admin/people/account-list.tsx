import { useInfiniteQuery } from '@tanstack/react-query'
import { SearchX } from 'lucide-react'
import { useState } from 'react'
import { Card, CardBody, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { EmptyState } from '../../../components/states.tsx'
import { AccountRow } from './account-row.tsx'
import styles from './people.module.css'
import { type AccountFilter, peopleQueries } from './queries.ts'

export function AccountList({ hasPasswords }: { hasPasswords: boolean }) {
  const [q, setQ] = useState('')
  const [only, setOnly] = useState<AccountFilter['only']>()
  const query = useInfiniteQuery(peopleQueries.accounts({ q, only }))
  const empty = (
    <div role="status">
      <EmptyState icon={SearchX} title="Nobody matches">
        Try a shorter part of the name, or show everyone.
      </EmptyState>
    </div>
  )
  return (
    <Card title="Accounts">
      <CardBody>
        <div className={styles.filters}>
          <input
            type="search"
            aria-label="Search people"
            placeholder="Search by name"
            maxLength={200}
            value={q}
            onChange={({ target }) => setQ(target.value)}
          />
          <select
            aria-label="Show"
            value={only ?? ''}
            onChange={({ target }) => setOnly((target.value || undefined) as typeof only)}
          >
            <option value="">Everyone</option>
            <option value="operators">Operators</option>
            <option value="disabled">Disabled</option>
          </select>
        </div>
      </CardBody>
      <LoadedRows query={query} label="Accounts" empty={empty}>
        {(accounts) =>
          accounts.map((account) => (
            <AccountRow key={account.username} account={account} hasPasswords={hasPasswords} />
          ))
        }
      </LoadedRows>
      <ShowMore query={query} />
    </Card>
  )
}
