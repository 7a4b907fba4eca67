import { createRoute, z } from '@hono/zod-openapi'
import { FAULT_KINDS } from '../../model/fault.ts'
import { json, Name, problem, ResourceName } from './common.ts'

/** The page and module on whose behalf the host calls. The server checks that the viewer sees it. */
export const CallerQuery = z.object({
  resource: ResourceName,
  module: z.string().max(257).describe('`app/module`'),
  installation: Name,
})
export type CallerQuery = z.infer<typeof CallerQuery>

export const requestForApp = createRoute({
  method: 'get',
  path: '/bridge/request',
  summary: 'Read from the API for an app, within its permissions',
  request: { query: CallerQuery.extend({ path: z.string().max(4096) }) },
  responses: {
    200: json('What that path answers.', z.record(z.string(), z.unknown())),
    ...problem,
  },
})

export const probeModule = createRoute({
  method: 'get',
  path: '/bridge/probe',
  summary: 'Find out why a module’s frame may be blank',
  request: { query: CallerQuery.extend({ fresh: z.stringbool().default(false) }) },
  responses: {
    200: json(
      'No fault means that none was found.',
      z.object({ fault: z.object({ kind: z.enum(FAULT_KINDS), detail: z.string() }).optional() }),
    ),
    ...problem,
  },
})
