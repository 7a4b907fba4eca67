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

  function onNotification({ payload = '' }: { payload?: string }): void {
    const [sender, topic = ''] = payload.split(/ (.*)/s)
    if (sender !== self) local.publish(topic)
  }

  /** Polls, since a connection that only listens never notices a lost or demoted server. */
  async function keepListening(): Promise<void> {
    const isNew = !listener
    listener ??= await dial()
    try {
      const { rows } = await listener.query('show transaction_read_only')
      if (rows[0].transaction_read_only === 'on') throw new DatabaseFault('read-only', READ_ONLY)
      if (!isNew) return
      listener.client.on('notification', onNotification)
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

  const worker = createWorker(SECOND, keepListening)
  await worker.start()
  return {
    changes: {
      subscribe: local.subscribe,
      publish(topic) {
        local.publish(topic)
        const sent = notify(store, self, topic).catch(logFailure)
        sending.add(sent)
        void sent.then(() => sending.delete(sent))
      },
      // With no sender, this process gets the notification too, when the transaction commits.
      publishOnCommit: async (transaction, topic) => void (await notify(transaction, '', topic)),
    },
    async stop() {
      await Promise.all([worker.stop(), ...sending])
      await listener?.close()
    },
  }
}
