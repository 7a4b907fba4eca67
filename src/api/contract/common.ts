import { createRoute, type RouteConfig, z } from '@hono/zod-openapi'
import { Diagnostic } from '../../model/diagnostic.ts'
import { RIGHTS } from '../../model/rights.ts'

export const Problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string(),
    diagnostics: z.array(Diagnostic).optional(),
  })
  .meta({ id: 'Problem' })
export type Problem = z.infer<typeof Problem>

export const Right = z.enum(RIGHTS)
export const Name = z.string().min(1).max(255)
export const RepoParams = z.object({ owner: Name, repo: Name })
export const UserParams = z.object({ user: Name })

export const Kind = z.string().min(1).max(64)
export const ResourceName = z.string().min(1).max(511)

export const ResourceFields = z.object({
  kind: Kind.optional().describe('A kind that a product declares. The forge’s may be left out.'),
  resource: ResourceName.describe('Its name: `owner/name` for a repo, and `owner` for a profile.'),
})

export const PageLocation = z.object({
  location: z.string().max(128).optional().describe('Gives the modules that name this location.'),
  context: z
    .string()
    .max(4096)
    .optional()
    .describe('What else a forge’s page is about, as JSON, such as `{"pullrequest": {"id": 7}}`.'),
})

export const Paging = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  limit: z.coerce.number().int().min(1).max(100).default(30),
})
export const NextPage = z.int().nullable().describe('The next page’s number, or null on the last.')

export function json<Schema extends z.ZodType>(description: string, schema: Schema) {
  return { description, content: { 'application/json': { schema } } }
}

export function jsonBody<Schema extends z.ZodType>(schema: Schema) {
  return { required: true, content: { 'application/json': { schema } } }
}

export const binaryBody = {
  content: { '*/*': { schema: { type: 'string', format: 'binary' } } },
} as const

const problem = {
  default: {
    description: 'The request failed. `code` names the kind of failure and `detail` its cause.',
    content: { 'application/problem+json': { schema: Problem } },
  },
}

/** Describes one route of the API. Any route can also fail, and then answers with a `Problem`. */
export function route<
  Method extends RouteConfig['method'],
  Path extends string,
  Config extends Omit<RouteConfig, 'method' | 'path'>,
>(method: Method, path: Path, config: Config) {
  const responses: Config['responses'] & typeof problem = { ...config.responses, ...problem }
  return createRoute({ ...config, method, path, responses })
}

export const noContent = { 204: { description: 'Done.' } }

/** Marks a route that needs a bearer token or a session. */
export const security: Record<string, string[]>[] = [{ token: [] }, { session: [] }]
