import { OpenAPIHono } from '@hono/zod-openapi'
import { OrielError } from '../../model/error.ts'
import type { User } from '../forge/forge.ts'

export interface Actor extends User {
  isOperator: boolean
}

export interface Env {
  Variables: { viewer: Actor | undefined }
}

/** A router whose validation failures name the field and the cause. */
export function createRouter(): OpenAPIHono<Env> {
  return new OpenAPIHono<Env>({
    defaultHook(result) {
      if (result.success) return
      const causes = result.error.issues.map(
        ({ path, message }) => `${path.join('.') || 'body'}: ${message}`,
      )
      throw new OrielError('invalid-argument', `${causes.join('; ')}.`)
    },
  })
}
