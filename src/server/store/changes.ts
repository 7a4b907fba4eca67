import { EventEmitter } from 'node:events'
import type { TargetRef } from '../../model/target.ts'
import type { Store } from './tables.ts'

export const topics = {
  app: (id: string) => `app:${id}`,
  /** For the few changes that may concern any page, such as one of the policy. */
  everyPage: 'every-page',
  outbox: 'outbox',
  storage: (bucket: { installationId: string; ownerId: string }) =>
    `storage:${bucket.installationId}:${bucket.ownerId}`,
  target: ({ kind, id }: TargetRef) => `${kind}:${id}`,
}

/** Tells subscribers that a topic has changed. No data is sent, so each fetches what it may see. */
export interface Changes {
  publish(topic: string): void
  /** Publishes a change that `transaction` makes, so that listeners see it once it commits. */
  publishOnCommit(transaction: Store, topic: string): Promise<void>
  /** Returns a function that ends the subscription. */
  subscribe(topics: string[], listener: () => void): () => void
}

/** Carries changes within this process. `publishAll` calls every listener once. */
export function createChanges(): Changes & { publishAll(): void } {
  const emitter = new EventEmitter().setMaxListeners(0)
  return {
    publish: (topic) => void emitter.emit(topic),
    // SQLite has one connection, so a listener's query waits for the transaction to end anyway.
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
