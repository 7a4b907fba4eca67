import { z } from 'zod'

/**
 * Maps paths in a repository to what must be there. A path that ends in `/` must be a directory.
 * Any other path must be a file, with exactly the given content unless the value is null.
 */
export const FilePattern = z.record(z.string().min(1).max(512), z.string().max(4096).nullable())
export type FilePattern = z.infer<typeof FilePattern>

const invert = z.boolean().optional().describe('Turns the result into its opposite.')

const SimpleCondition = z.object({
  condition: z.string().min(1).max(128),
  target: z
    .string()
    .max(256)
    .optional()
    .describe(
      'A dotted path into "repository" (uuid, name, full_name, scm, is_private, owner), "target_user", "user" or "app". For another product it leads into "resource", "app" or a piece of context that the module is permitted.',
    ),
  params: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('What the condition compares or looks for.'),
  invert,
})
export type SimpleCondition = z.infer<typeof SimpleCondition>

export type Condition =
  SimpleCondition | { type: 'and' | 'or'; conditions: Condition[]; invert?: boolean }

export const Condition: z.ZodType<Condition> = z
  .union([
    SimpleCondition,
    z.object({
      type: z.enum(['and', 'or']),
      conditions: z.array(z.lazy(() => Condition)).max(50),
      invert,
    }),
  ])
  .meta({ id: 'Condition' })
