import { z } from 'zod'

export const Diagnostic = z
  .object({
    severity: z.enum(['error', 'warning']),
    code: z.string(),
    message: z.string(),
    line: z.int().min(1),
    column: z.int().min(1),
    hint: z.string().optional(),
  })
  .meta({ id: 'Diagnostic' })
/**
 * A problem in a descriptor. An `error` refuses the app, and a `warning` does not. Programs branch
 * on `code`, such as `unknown-field`. `message` is a sentence for a person, and `hint` says how to
 * fix the problem. `line` and `column` count from 1, and columns are in UTF-16 units.
 */
export type Diagnostic = z.infer<typeof Diagnostic>
