import type { Callback } from './channel.ts'

const ANY = Symbol()

/** Keeps the listeners of `AP.events`. Emitting goes through the host. */
export function createListeners() {
  const listeners = new Map<string | symbol, Callback[]>()
  const of = (name: string | symbol) => listeners.get(name) ?? []
  const on = (name: string | symbol, listener: Callback) =>
    void listeners.set(name, [...of(name), listener])
  const off = (name: string | symbol, listener: Callback) =>
    void listeners.set(
      name,
      of(name).filter((other) => other !== listener),
    )

  function once(name: string, listener: Callback): void {
    const first: Callback = (...args) => {
      off(name, first)
      listener(...args)
    }
    on(name, first)
  }

  return {
    deliver(name: string, args: unknown[]): void {
      for (const listener of of(ANY)) listener(name, ...args)
      for (const listener of of(name)) listener(...args)
    },
    events: {
      on,
      once,
      off,
      offAll: (name: string) => void listeners.delete(name),
      onAny: (listener: Callback) => on(ANY, listener),
      offAny: (listener: Callback) => off(ANY, listener),
    },
  }
}
