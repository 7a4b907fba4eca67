import type * as v from 'valibot'
import type { Permission } from '../../model/permissions.ts'
import type { MethodName, Methods } from '../../protocol/methods.ts'
import type { GuestSession } from '../bridge/session.ts'
import type { Driver } from './driver.ts'
import type { Frame } from './frame.ts'
import type { Runtime } from './runtime.ts'

/** Where a call comes from. Every handler receives this before the guest's arguments. */
export interface BridgeCall {
  frame: Frame
  /** `methods` holds the methods that only this session's protocol has, such as Connect's. */
  session: GuestSession & { methods?: Map<string, BridgeMethod> }
  runtime: Runtime
}

/** An argument's name, as error messages show it, and its schema. */
export type Argument<Value> = [name: string, schema: v.GenericSchema<unknown, Value>]

/** One row of the method table. Validation, rate limits and the reference docs all come from it. */
export interface BridgeMethod<Args extends unknown[] = unknown[], Result = unknown> {
  args: { [Index in keyof Args]-?: Argument<Args[Index]> }
  /** Takes the place of `args`, in a row whose schemas are a product's JSON Schemas. */
  parse?(args: unknown[]): Args
  permission?: Permission
  /** Throws if the method is closed to this caller for a further reason. */
  authorize?(call: BridgeCall): void
  /** The member of the driver without which the method is unsupported. */
  uses?: keyof Driver
  /** The method is refused while its frame is hidden. */
  needsVisibility?: boolean
  /** The method uses the viewer's session, so it is refused once another viewer has the page. */
  actsForViewer?: boolean
  /** How many tokens a call takes from the frame's token bucket. The default is 1. */
  cost?: number
  handle(call: BridgeCall, ...args: Args): Result | Promise<Result>
}

export type MethodTable = {
  [Name in MethodName]: BridgeMethod<Parameters<Methods[Name]>, ReturnType<Methods[Name]>>
}
