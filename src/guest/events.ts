import type { EventName, Events } from '../protocol/events.ts'

/** The SDK's own event for any change of `host.context`, also one that the app itself has made. */
export const UPDATED = '#' as EventName

export type GuestEvents = ReturnType<typeof createEvents>

export function createEvents() {
  // With an EventTarget, a listener that throws does not stop the others.
  const target = new EventTarget()
  /** A command often starts the frame, so commands are queued until the page first listens. */
  let pendingCommands: unknown[] | undefined = []

  function emit(name: string, detail?: unknown): void {
    if (name === 'command' && pendingCommands) pendingCommands.push(detail)
    else target.dispatchEvent(new CustomEvent(name, { detail }))
  }

  function on<Name extends EventName>(
    name: Name,
    listener: (payload: Events[Name]) => void,
  ): () => void {
    const relay = (event: Event) => listener((event as CustomEvent<Events[Name]>).detail)
    target.addEventListener(name, relay)
    if (name === 'command') {
      const pending = pendingCommands ?? []
      pendingCommands = undefined
      for (const command of pending) queueMicrotask(() => emit(name, command))
    }
    return () => target.removeEventListener(name, relay)
  }

  return { emit, on }
}
