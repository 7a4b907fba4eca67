import { randomUUID } from 'node:crypto'
import { sql } from 'kysely'
import type { Client } from 'pg'
import { createWorker } from '../background.ts'
import { logFailure } from '../log.ts'
import type { Store } from '../store/tables.ts'
import { SECOND } from '../store/time.ts'
import { type Changes, createChanges } from './changes.ts'

const CHANNEL = 'oriel_changes'

export interface Relay {
  changes: Changes
  stop(): Promise<void>
}

/** Carries changes between the processes on one PostgreSQL, by LISTEN and NOTIFY. */
export async function startRelay(store: Store, createClient: () => Client): Promise<Relay> {
  const local = createChanges()
  const self = randomUUID()
  const sending = new Set<Promise<unknown>>()
  let listener: Client | undefined

  async function keepListening(): Promise<void> {
    if (listener) return
    const client = createClient()
    // An error ends the connection, and the next run opens another.
    client.on('error', () => {})
    client.on('notification', ({ payload = '' }) => {
      const [sender, topic = ''] = payload.split(/ (.*)/s)
      if (sender !== self) local.publish(topic)
    })
    await client.connect()
    listener = client.on('end', () => {
      listener = undefined
    })
    await client.query(`listen ${CHANNEL}`)
    // Anything may have changed while nobody listened.
    local.publishAll()
  }

  const notify = (through: Store, sender: string, topic: string) =>
    sql`select pg_notify(${CHANNEL}, ${`${sender} ${topic}`})`.execute(through)

  const keeper = createWorker(SECOND, keepListening)
  await keeper.start()
  return {
    changes: {
      subscribe: local.subscribe,
      publish(topic) {
        local.publish(topic)
        const sent = notify(store, self, topic).catch(logFailure)
        sending.add(sent)
        void sent.then(() => sending.delete(sent))
      },
      // With no sender named, this process hears of it too, when the transaction commits.
      publishOnCommit: async (transaction, topic) => void (await notify(transaction, '', topic)),
    },
    async stop() {
      await Promise.all([keeper.stop(), ...sending])
      await listener?.end()
    },
  }
}
