import type { AuditQuery } from '../../../api/contract/admin/audit.ts'

const NAMES = ['actor', 'action', 'app', 'user', 'target', 'since', 'until'] as const

export type FilterName = (typeof NAMES)[number]
/** The page's query. It has the same names as the API's. */
export type Filters = Partial<Record<FilterName, string>>

function filled(read: (name: FilterName) => string | null | undefined): [string, string][] {
  return NAMES.flatMap((name) => {
    const value = read(name)?.trim()
    return value ? [[name, value]] : []
  })
}

export function filtersIn(search: string): Filters {
  const query = new URLSearchParams(search)
  return Object.fromEntries(filled((name) => query.get(name)))
}

export function auditPath(filters: Filters = {}): string {
  const query = new URLSearchParams(filled((name) => filters[name]))
  return query.size > 0 ? `/-/admin/audit?${query}` : '/-/admin/audit'
}

export function toQuery({ action, since, until, ...names }: Filters): Partial<AuditQuery> {
  return {
    ...names,
    action: action as AuditQuery['action'],
    since: inLocalTime(since, '00:00:00.000'),
    until: inLocalTime(until, '23:59:59.999'),
  }
}

/** The page shows local times, so a date is the viewer's day. The API judges anything else. */
function inLocalTime(moment: string | undefined, timeOfDay: string): string | undefined {
  return new Date(`${moment}T${timeOfDay}`).toJSON() ?? moment
}
