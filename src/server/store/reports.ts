import {
  ColumnNode,
  type ColumnUpdateNode,
  type KyselyPlugin,
  UpdateQueryNode,
  ValueNode,
} from 'kysely'
import { toStorable } from '../../model/storable.ts'

/** These columns say how a job ended. They quote other programs, and may be cut mid-character. */
const REPORT_COLUMNS = new Set(['failure', 'log', 'outcome', 'report'])

/** Makes reports storable. If one were refused, its job would be retried for ever. */
export const sanitizeReports: KyselyPlugin = {
  transformQuery: ({ node }) =>
    UpdateQueryNode.is(node) ? { ...node, updates: node.updates?.map(sanitize) } : node,
  transformResult: async ({ result }) => result,
}

function sanitize(update: ColumnUpdateNode): ColumnUpdateNode {
  const { column, value } = update
  const isReport = ColumnNode.is(column) && REPORT_COLUMNS.has(column.column.name)
  return isReport && ValueNode.is(value) && typeof value.value === 'string'
    ? { ...update, value: ValueNode.create(toStorable(value.value)) }
    : update
}
