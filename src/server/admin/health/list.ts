import type { SelectQueryBuilder } from 'kysely'
import { shorten } from '../../../formats/report.ts'
import { withoutCredentials } from '../../../model/urls.ts'
import type { Tables } from '../../store/tables.ts'

export const MAX_ITEMS = 50
const MAX_REASON_LENGTH = 500

/** The first rows of a query as items, and how many rows it has in all. */
export async function listOf<Schema extends Tables, Table extends keyof Schema, Row, Item>(
  query: SelectQueryBuilder<Schema, Table, Row>,
  toItem: (row: Row) => Item | Promise<Item>,
): Promise<{ items: Item[]; total: number }> {
  const rows = await query
    .select(({ fn }) => fn.countAll().over().as('total'))
    .limit(MAX_ITEMS)
    .$castTo<Row & { total: number | string }>()
    .execute()
  return { items: await Promise.all(rows.map(toItem)), total: Number(rows[0]?.total ?? 0) }
}

/** A stored report may be long, and may quote a URL with its password. */
export function toReason(report: string | null | undefined): string {
  const safe = (report ?? '').replace(/https?:\/\/\S+/gi, withoutCredentials)
  return shorten(safe, MAX_REASON_LENGTH)
}
