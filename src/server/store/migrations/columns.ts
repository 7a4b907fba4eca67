import type { ColumnDefinitionBuilder as Column } from 'kysely'

export const primary = (column: Column) => column.primaryKey()
export const required = (column: Column) => column.notNull()

/** A foreign key whose row is deleted along with its owner. */
export const ownedBy = (owner: string) => (column: Column) =>
  column.notNull().references(owner).onDelete('cascade')
