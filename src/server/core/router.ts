import { OpenAPIHono, type z } from '@hono/zod-openapi'
import type { Context } from 'hono'
import { OrielError } from '../../model/error.ts'
import type { Callers } from './callers.ts'

export interface Env {
  Variables: Callers & { requestId?: string }
}

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS'])

export const MODULES_PATH = '/api/v1/modules'

/** A page's modules are also read with POST, which spares other origins a preflight. */
export const isRead = (c: Context) => SAFE_METHODS.has(c.req.method) || c.req.path === MODULES_PATH

/** A router whose validation failures name the field and the cause. */
export function createRouter(): OpenAPIHono<Env> {
  return new OpenAPIHono<Env>({
    defaultHook(result) {
      if (!result.success)
        throw invalidInput(result.error, result.target === 'query' ? 'query' : 'body')
    },
  })
}

/** Validates input as `createRouter` does, for routes that are not in the OpenAPI document. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown) {
  const result = schema.safeParse(input)
  if (!result.success) throw invalidInput(result.error)
  return result.data
}

function invalidInput({ issues }: z.ZodError, whole = 'body'): OrielError {
  const causes = issues.map(({ path, message }) => `${path.join('.') || whole}: ${message}`)
  return new OrielError('invalid-argument', `${causes.join('; ')}.`)
}
