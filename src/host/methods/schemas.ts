import * as z from 'zod/mini'
import type { Json } from '../../protocol/json.ts'

export const text = (maxLength: number) => z.string().check(z.minLength(1), z.maxLength(maxLength))
export const between = (min: number, max: number) =>
  z.number().check(z.minimum(min), z.maximum(max))
export const flag = z.optional(z.boolean())

/** Accepts anything, because `dispatch` has already checked that the arguments are JSON. */
export const json = z.unknown() as z.ZodMiniType<Json>
