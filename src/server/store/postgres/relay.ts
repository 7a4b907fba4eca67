import { randomUUID } from 'node:crypto'
import { sql } from 'kysely'
import { logFailure } from '../../lib/log.ts'
import { SECOND } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import { type Changes, createChanges } from '../changes.ts'
import { DatabaseFault } from '../fault.ts'
import type { Store } from '../tables.ts'
import type { PostgresConnection } from './connection.ts'

const CHANNEL = 'oriel_changes'
const READ_ONLY =
  'PostgreSQL is read-only, so pages hear of no changes. Promote it, or name the primary in the database URL.'

export interface Relay {
  changes: Changes
  stop(): Promise<void>
}

/** Carries changes between the processes on one PostgreSQL, by LISTEN and NOTIFY. */
export async function startRelay(
  store: Store,
  dial: () => Promise<PostgresConnection>,
  onNewConnection: () => Promise<void>,
): Promise<Relay> {
  const local = createChanges()
  const self = randomUUID()
  const sending = new Set<Promise<unknown>>()
  let listener: PostgresConnection | undefined

  function hear({ payload = '' }: { payload?: string }): void {
    const [sender, topic = ''] = payload.split(/ (.*)/s)
    if (sender !== self) local.publish(topic)
  }

  /** A connection that only listens would never notice that its server is gone or demoted. */
  async function keepListening(): Promise<void> {
    const isNew = !listener
    listener ??= await dial()
    try {
      const { rows } = await listener.query('show transaction_read_only')
      if (rows[0].transaction_read_only === 'on') throw new DatabaseFault('read-only', READ_ONLY)
      if (!isNew) return
      listener.client.on('notification', hear)
      await listener.query(`listen ${CHANNEL}`)
    } catch (error) {
      await listener.close()
      listener = undefined
      throw error
    }
    await onNewConnection()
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
      await listener?.close()
    },
  }
}
