import { OpenAPIHono, type z } from '@hono/zod-openapi'
import type { Context } from 'hono'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import type { Right } from '../../model/rights.ts'
import type { TargetRef } from '../../model/target.ts'
import type { User } from '../forge/forge.ts'

export interface Actor extends User {
  isOperator: boolean
  /** Set on a viewer that an embedding product vouches for. One who is signed out there has no id. */
  pass?: Pass
}

/** What an embedding product states about its viewer. All of it is in that product's namespace. */
export interface Pass {
  issuer: string
  /** As the product names it. */
  resource: string
  targetId: string
  ownerId: string
  right: Right
}

/** An app that calls from its own server. */
export interface AppCaller {
  appId: string
  /** For whom it acts. Absent when it acts in its own name. */
  user?: User
  scopes: string[]
  /** Set when it calls as one installation. It then reaches nothing private beyond `targets`. */
  installation?: {
    /** Null until the install has finished. */
    id: string | null
    app: App
    targets: TargetRef[]
    /** The call comes from a viewer's browser. */
    isFrame?: boolean
  }
}

/** At most one of the two is set, so a route serves apps only if it asks for `app`. */
export interface Callers {
  viewer: Actor | undefined
  app?: AppCaller
}

export interface Env {
  Variables: Callers & { requestId?: string }
}

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS'])

export const isRead = (c: Context) => SAFE_METHODS.has(c.req.method)

/** A router whose validation failures name the field and the cause. */
export function createRouter(): OpenAPIHono<Env> {
  return new OpenAPIHono<Env>({
    defaultHook(result) {
      if (!result.success) throw invalidInput(result.error)
    },
  })
}

/** The same check, for a route of another product's API, which the OpenAPI document leaves out. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown) {
  const result = schema.safeParse(input)
  if (!result.success) throw invalidInput(result.error)
  return result.data
}

function invalidInput({ issues }: z.ZodError): OrielError {
  const causes = issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`)
  return new OrielError('invalid-argument', `${causes.join('; ')}.`)
}
