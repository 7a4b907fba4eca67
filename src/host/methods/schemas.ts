import * as v from 'valibot'
import type { Json } from '../../protocol/json.ts'

export const text = (maxLength: number) =>
  v.pipe(v.string(), v.minLength(1), v.maxLength(maxLength))
export const flag = v.optional(v.boolean())

/** A missing key is an issue of its object. This makes that message the type that is wanted. */
export const object = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.object(entries, ({ path }) => entries[String(path?.[0].key)]?.type ?? 'object')

/** Accepts anything, because `dispatch` has already checked that the arguments are JSON. */
export const json = v.unknown() as v.GenericSchema<Json>
