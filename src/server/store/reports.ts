import {
  ColumnNode,
  type ColumnUpdateNode,
  type KyselyPlugin,
  UpdateQueryNode,
  ValueNode,
} from 'kysely'
import { toStorable } from '../../model/storable.ts'

/** The columns that say how some work ended. They quote other programs, and are cut to length. */
const REPORTS = new Set(['failure', 'log', 'outcome', 'report'])

/** Refusing a report would have its work done again for ever, so its text is mended instead. */
export const sanitizeReports: KyselyPlugin = {
  transformQuery: ({ node }) =>
    UpdateQueryNode.is(node) ? { ...node, updates: node.updates?.map(mend) } : node,
  transformResult: async ({ result }) => result,
}

function mend(update: ColumnUpdateNode): ColumnUpdateNode {
  const { column, value } = update
  const isReport = ColumnNode.is(column) && REPORTS.has(column.column.name)
  return isReport && ValueNode.is(value) && typeof value.value === 'string'
    ? { ...update, value: ValueNode.create(toStorable(value.value)) }
    : update
}
