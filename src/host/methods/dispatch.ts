import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { createTokenBucket, type TokenBucket } from '../../model/token-bucket.ts'
import { checkPayload } from '../bridge/payload.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall, BridgeMethod } from '../frame/method.ts'
import { findMethod, loadedMethod } from './lookup.ts'

const BURST = 1000
const REFILL_PER_SECOND = 200

/** A bucket belongs to the frame and not the session, so a guest cannot refill it by reloading. */
const buckets = new WeakMap<Frame, TokenBucket>()

/** Checks and runs a call. Every call from a guest passes through here, in either protocol. */
export async function dispatch(call: BridgeCall, name: string, args: unknown): Promise<unknown> {
  const { frame, session, runtime } = call
  const method =
    session.methods?.get(name) ?? loadedMethod(name) ?? (await findMethod(runtime, name))
  const spend = buckets.get(frame) ?? createTokenBucket(BURST, REFILL_PER_SECOND)
  buckets.set(frame, spend)

  if (spend(method?.cost ?? 1) > 0) {
    throw new OrielError('rate-limited', 'The app makes too many calls. Wait a moment.')
  }
  if (!method)
    throw new OrielError('unknown-method', `The host has no method "${name.slice(0, 80)}".`)
  authorize(call, name, method)
  if (method.needsVisibility && !frame.visible) {
    throw new OrielError('hidden', `A hidden frame cannot call ${name}.`)
  }
  if (method.actsForViewer && frame.viewer !== runtime.viewer) {
    throw new OrielError('unauthenticated', 'The viewer has been signed out.')
  }
  checkPayload(args)
  const given = Array.isArray(args) ? args : []
  return method.handle(call, ...(method.parse?.(given) ?? parseArguments(name, method, given)))
}

export function authorize(call: BridgeCall, name: string, method: BridgeMethod): void {
  if (method.permission && !call.frame.module.app.permissions.includes(method.permission)) {
    throw new OrielError(
      'permission-denied',
      `${name} needs the permission "${method.permission}" in the app’s descriptor.`,
    )
  }
  method.authorize?.(call)
}

function parseArguments(methodName: string, method: BridgeMethod, args: unknown[]): unknown[] {
  return method.args.map(([name, schema], index) => {
    const parsed = v.safeParse(schema, args[index])
    if (parsed.success) return parsed.output
    const causes = parsed.issues.slice(0, 3).map((issue) => {
      const path = issue.path?.map(({ key }) => key) ?? []
      return `${[name, ...path].join('.')} ${explain(issue)}`
    })
    throw new OrielError('invalid-argument', `${methodName}: ${causes.join('; ')}.`)
  })
}

/** Valibot's own messages repeat the guest's value, which may be a megabyte long. */
function explain({ type, expected, requirement, message }: v.BaseIssue<unknown>): string {
  switch (type) {
    case 'picklist':
      return `must be one of ${expected?.replace(/["()]/g, '').replaceAll(' |', ',')}`
    case 'max_length':
    case 'max_value':
      return `is over the limit of ${requirement}`
    case 'min_length':
      return 'is empty'
    case 'min_value':
      return `must be at least ${requirement}`
    case 'union':
      return 'has none of the allowed forms'
    default:
      return `must be of type ${['object', 'custom'].includes(type) ? message : type}`
  }
}
