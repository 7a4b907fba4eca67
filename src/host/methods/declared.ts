import { ERROR_CODES, messageOf, OrielError } from '../../model/error.ts'
import { misfit } from '../../model/json-schema.ts'
import { faultOfDeclaredEvent } from '../../model/page-context.ts'
import type { JsonSchema } from '../../model/product.ts'
import { own } from '../../model/records.ts'
import { hasRight } from '../../model/rights.ts'
import type { EventName } from '../../protocol/events.ts'
import type { BridgeCall, BridgeMethod } from '../frame/method.ts'
import type { Runtime } from '../frame/runtime.ts'
import { SERVER_COST } from './costs.ts'

// A product's own methods and events. No frame waits for this file, since it brings the validator.

/** The row of the method table for a method that the page's product declares. */
export function declaredMethod({ offer }: Runtime, name: string): BridgeMethod | undefined {
  const declared = own(offer.product?.methods, name)
  if (!declared) return undefined
  const run = own(offer.methods, name)

  return {
    args: [],
    parse: (args) => parseArguments(name, declared.args, args),
    permission: declared.needs,
    actsForViewer: true,
    // A method that changes something is likely to call the product's server.
    cost: declared.right === 'read' ? 1 : SERVER_COST,
    authorize({ frame }) {
      const { right = 'read' } = offer
      const needed = own(frame.module.allowance?.methods, name)
      if (!needed)
        throw new OrielError('permission-denied', `An admin has yet to let this app call ${name}.`)
      if (!hasRight(right, needed)) {
        const message = `${name} needs ${needed} rights, and the viewer has ${right} rights.`
        throw new OrielError('forbidden', message)
      }
      if (!run) throw new OrielError('unsupported', `This page does not offer ${name}.`)
    },
    async handle(call, ...args) {
      const result = await answer(call, name, () => run?.(callerOf(call), ...(args as never[])))
      if (!declared.result) return result
      // The product has acted by now, so the app must not be told that the call failed.
      const cause = misfit(declared.result, result ?? null)
      if (cause) call.runtime.reportFault(`The result of ${name} does not fit its schema. ${cause}`)
      return result ?? null
    },
  }
}

function callerOf({ frame }: BridgeCall) {
  const { module, resource, viewer, pageContext: context } = frame
  return { module, resource, viewer, context }
}

function parseArguments(method: string, schemas: JsonSchema[], args: unknown[]): unknown[] {
  const refuse = (cause: string) => new OrielError('invalid-argument', `${method}: ${cause}`)
  if (args.slice(schemas.length).some((extra) => extra !== undefined))
    throw refuse(`it takes ${schemas.length} argument${schemas.length === 1 ? '' : 's'}.`)
  return schemas.map((schema, index) => {
    const value = toJson(args[index] === undefined ? schema.default : args[index])
    if (value === undefined) throw refuse(`argument ${index + 1} is missing.`)
    const cause = misfit(schema, value)
    if (cause) throw refuse(`argument ${index + 1} does not fit its schema. ${cause}`)
    return value
  })
}

/** Runs the product's code. Only an error with one of the bridge's codes is meant for the app. */
async function answer({ runtime }: BridgeCall, name: string, run: () => unknown) {
  try {
    return toJson(await run())
  } catch (error) {
    // It need not be an `Error`, as a product may throw its server's answer as it came.
    const { code, message = messageOf(error) } = Object(error)
    if (ERROR_CODES.includes(code)) throw new OrielError(code, String(message))
    runtime.reportFault(`${name} failed. ${message}`, error)
    throw new OrielError('internal', `The page failed to do ${name}.`)
  }
}

/** Sends a product's event to each frame that is permitted to hear it. */
export function emitDeclared({ offer, frames }: Runtime, name: string, data: unknown): void {
  const payload = toJson(data ?? null)
  const fault = offer.product && faultOfDeclaredEvent(offer.product, name, payload)
  if (fault) throw new OrielError('invalid-argument', fault)
  for (const frame of frames) {
    if (frame.module.allowance?.events.includes(name))
      frame.emit(name as EventName, payload as never)
  }
}

/** Makes plain JSON of a value, which may be a framework's proxy, or hold a date or `undefined`. */
function toJson(value: unknown): unknown {
  const text = JSON.stringify(value)
  return text && JSON.parse(text)
}
