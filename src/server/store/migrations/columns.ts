import type { ColumnDefinitionBuilder as Column } from 'kysely'

export const primary = (column: Column) => column.primaryKey()
export const required = (column: Column) => column.notNull()

/** A reference whose row goes when its owner does. */
export const ownedBy = (owner: string) => (column: Column) =>
  column.notNull().references(owner).onDelete('cascade')
