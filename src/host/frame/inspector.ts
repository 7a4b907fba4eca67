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
  /** Loads the page again in a new iframe. It does nothing if the frame has not started. */
  reload(): void
}

/** Sees all that crosses the bridge. */
export interface Inspector {
  /** `proceed` checks and runs the call. What this gives or throws is what the guest gets. */
  onCall(
    frame: FrameHandle,
    name: string,
    args: unknown,
    proceed: () => Promise<unknown>,
  ): Promise<unknown>
  onEvent(frame: FrameHandle, name: string, payload: unknown): void
}
