import { useInfiniteQuery } from '@tanstack/react-query'
import { ScrollText, SearchX } from 'lucide-react'
import { useMemo } from 'react'
import { useSearch } from 'wouter/use-browser-location'
import { auditApi } from '../../../api/admin/audit-client.ts'
import type { AuditEntry } from '../../../api/contract/admin/audit.ts'
import { Card, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { LIVE } from '../../../components/query-client.ts'
import { EmptyState } from '../../../components/states.tsx'
import styles from './audit.module.css'
import { FilterForm } from './filter-form.tsx'
import { filtersIn, toQuery } from './filters.ts'
import { Sentence } from './sentence.tsx'

const exactTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })

export function AuditSection() {
  const search = useSearch()
  const filters = useMemo(() => filtersIn(search), [search])
  const query = useInfiniteQuery({
    queryKey: [LIVE, 'audit', filters],
    queryFn: ({ pageParam }) => auditApi.entries({ ...toQuery(filters), page: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    select: ({ pages }) => pages.flatMap(({ entries }) => entries),
    // The operator often comes here straight from a change, and expects to see it.
    gcTime: 0,
  })

  return (
    <>
      <FilterForm filters={filters} />
      <Card>
        <LoadedRows
          query={query}
          label="Entries"
          empty={<NoEntries isFiltered={Object.keys(filters).length > 0} />}
        >
          {(entries) => entries.map((entry) => <EntryRow key={entry.id} entry={entry} />)}
        </LoadedRows>
        <ShowMore query={query} />
      </Card>
    </>
  )
}

function EntryRow({ entry }: { entry: AuditEntry }) {
  return (
    <li className={styles.entry}>
      <Sentence entry={entry} />
      <time dateTime={entry.at}>{exactTime.format(new Date(entry.at))}</time>
    </li>
  )
}

function NoEntries({ isFiltered }: { isFiltered: boolean }) {
  return (
    <div role="status">
      {isFiltered ? (
        <EmptyState icon={SearchX} title="No entry matches">
          Write names and keys in full, or clear a filter.
        </EmptyState>
      ) : (
        <EmptyState icon={ScrollText} title="Nothing is recorded yet">
          Invite someone or enable an app, and it appears here.
        </EmptyState>
      )}
    </div>
  )
}
