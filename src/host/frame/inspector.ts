import type { PageModule } from '../../model/page.ts'
import type { Context } from '../../protocol/context.ts'
import type { EventName, Events } from '../../protocol/events.ts'

/** A frame, as `Host.frames()` and an `Inspector` see it. */
export interface FrameHandle {
  /** The module that the frame shows. */
  module: PageModule
  /** The context that the guest would get if it asked now. */
  readonly context: Context
  /** Sends an event to the guest. The event is dropped if the frame has no session. */
  emit<Name extends EventName>(name: Name, payload: Events[Name]): void
  /** Loads the page again, after asking about unsaved changes. A frame that has not started stays so. */
  reload(): void
}

/**
 * Observes every call and event that crosses the bridge, for developer tools.
 *
 * @example
 * ```ts
 * const inspector: Inspector = {
 *   onCall(frame, name, args, proceed) {
 *     console.log(frame.module.id, 'calls', name, args)
 *     return proceed()
 *   },
 *   onEvent: (frame, name, payload) => console.log(frame.module.id, 'receives', name, payload),
 * }
 * ```
 */
export interface Inspector {
  /** Wraps a call. `proceed` checks and runs it. The guest gets what `onCall` returns or throws. */
  onCall(
    frame: FrameHandle,
    name: string,
    args: unknown,
    proceed: () => Promise<unknown>,
  ): Promise<unknown>
  /** Is called just before an event is sent to a guest. */
  onEvent(frame: FrameHandle, name: string, payload: unknown): void
}
