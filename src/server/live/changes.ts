import { EventEmitter } from 'node:events'
import type { TargetRef } from '../auth/access.ts'

export const topics = {
  app: (id: string) => `app:${id}`,
  outbox: 'outbox',
  target: ({ kind, id }: TargetRef) => `${kind}:${id}`,
}

/** Tells open pages that something changed. It carries no data: they fetch what they may see. */
export interface Changes {
  publish(topic: string): void
  /** Returns a function that ends the subscription. */
  subscribe(topics: string[], listener: () => void): () => void
}

export function createChanges(): Changes {
  const emitter = new EventEmitter().setMaxListeners(0)
  return {
    publish: (topic) => void emitter.emit(topic),
    subscribe(names, listener) {
      for (const name of names) emitter.on(name, listener)
      return () => {
        for (const name of names) emitter.off(name, listener)
      }
    },
  }
}
