import type { Frame } from './frame.ts'

export type FrameHandle = Pick<Frame, 'module' | 'context' | 'emit' | 'reload'>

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
