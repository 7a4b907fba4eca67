import { EventEmitter } from 'node:events'
import type { TargetRef } from '../../model/target.ts'
import type { Store } from './tables.ts'

export const topics = {
  app: (id: string) => `app:${id}`,
  outbox: 'outbox',
  target: ({ kind, id }: TargetRef) => `${kind}:${id}`,
}

/** Tells open pages that something changed. It carries no data: they fetch what they may see. */
export interface Changes {
  publish(topic: string): void
  /** For a change that `transaction` makes, which no listener could see before it ends. */
  publishOnCommit(transaction: Store, topic: string): Promise<void>
  /** Returns a function that ends the subscription. */
  subscribe(topics: string[], listener: () => void): () => void
}

/** Changes within this process. */
export function createChanges(): Changes & { publishAll(): void } {
  const emitter = new EventEmitter().setMaxListeners(0)
  return {
    publish: (topic) => void emitter.emit(topic),
    // SQLite's one connection makes a listener's query wait for the transaction.
    publishOnCommit: async (_, topic) => void emitter.emit(topic),
    publishAll() {
      const listeners = emitter.eventNames().flatMap((name) => emitter.listeners(name))
      for (const listener of new Set(listeners)) listener()
    },
    subscribe(names, listener) {
      for (const name of names) emitter.on(name, listener)
      return () => {
        for (const name of names) emitter.off(name, listener)
      }
    },
  }
}
