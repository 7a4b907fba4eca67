import type * as z from 'zod/mini'
import { OrielError } from '../../model/error.ts'
import { createTokenBucket, type TokenBucket } from '../../model/token-bucket.ts'
import { checkPayload } from '../bridge/payload.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall, BridgeMethod } from '../frame/method.ts'
import { methodNamed } from './table.ts'

const BURST = 1000
const REFILL_PER_SECOND = 200

/** A bucket belongs to the frame and not the session, so a guest cannot refill it by reloading. */
const buckets = new WeakMap<Frame, TokenBucket>()

/** Checks and runs a call. Every call from a guest passes through here, in either protocol. */
export async function dispatch(call: BridgeCall, name: string, args: unknown): Promise<unknown> {
  const { frame, session } = call
  const method = session.methods?.get(name) ?? methodNamed(name)
  const spend = buckets.get(frame) ?? createTokenBucket(BURST, REFILL_PER_SECOND)
  buckets.set(frame, spend)

  if (spend(method?.cost ?? 1) > 0) {
    throw new OrielError('rate-limited', 'The app makes too many calls. Wait a moment.')
  }
  if (!method)
    throw new OrielError('unknown-method', `The host has no method "${name.slice(0, 80)}".`)
  if (method.permission && !frame.module.app.permissions.includes(method.permission)) {
    throw new OrielError(
      'permission-denied',
      `${name} needs the permission "${method.permission}" in the app’s descriptor.`,
    )
  }
  if (method.needsVisibility && !frame.visible) {
    throw new OrielError('hidden', `A hidden frame cannot call ${name}.`)
  }
  checkPayload(args)
  return method.handle(call, ...parseArguments(name, method, Array.isArray(args) ? args : []))
}

function parseArguments(methodName: string, method: BridgeMethod, args: unknown[]): unknown[] {
  return method.args.map(([name, schema], index) => {
    const parsed = schema.safeParse(args[index])
    if (parsed.success) return parsed.data
    const causes = parsed.error.issues
      .slice(0, 3)
      .map((issue) => `${[name, ...issue.path].join('.')} ${explain(issue)}`)
    throw new OrielError('invalid-argument', `${methodName}: ${causes.join('; ')}.`)
  })
}

/** zod/mini has no messages of its own. These cover the issues that the table's schemas raise. */
function explain(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `must be of type ${issue.expected}`
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`
    case 'too_big':
      return `is over the limit of ${issue.maximum}`
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}` : 'is empty'
    case 'invalid_union':
      return 'has none of the allowed forms'
    default:
      return 'is not valid'
  }
}
