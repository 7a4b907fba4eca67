import { createSemaphore } from '../../../model/semaphore.ts'
import { SECOND } from '../../lib/time.ts'
import { DatabaseFault } from '../fault.ts'
import type { PostgresConnection } from './connection.ts'

const SIZE = 10
/** The other connections are kept for reads, which continue while writers wait for a lock. */
const MAX_WRITERS = 7
const QUEUE_TIMEOUT_MS = 10 * SECOND
const IDLE_MS = 10 * SECOND

export interface Borrowed {
  connection: PostgresConnection
  release(): void
}

/** Replaces `pg`'s pool, which has one host and one TLS setting, and reserves nothing for reads. */
export function createPool(dial: () => Promise<PostgresConnection>) {
  const [permits, writerPermits] = [createSemaphore(SIZE), createSemaphore(MAX_WRITERS)]
  const current = new Set<PostgresConnection>()
  const idle = new Map<PostgresConnection, NodeJS.Timeout>()
  let isClosed = false

  function discard(connection: PostgresConnection): Promise<void> {
    clearTimeout(idle.get(connection))
    idle.delete(connection)
    current.delete(connection)
    return connection.close()
  }

  /** Closes the idle connections now, and the others when they are released. */
  async function renew(): Promise<void> {
    current.clear()
    await Promise.all([...idle.keys()].map(discard))
  }

  async function findConnection(): Promise<PostgresConnection> {
    if (isClosed) throw new DatabaseFault('unreachable', 'The database has been closed.')
    for (const [connection, timer] of [...idle].reverse()) {
      if (connection.isBroken()) void discard(connection)
      else {
        clearTimeout(timer)
        idle.delete(connection)
        return connection
      }
    }
    const connection = await dial()
    current.add(connection)
    return connection
  }

  function returnToPool(connection: PostgresConnection): void {
    if (isClosed || connection.isBroken() || !current.has(connection)) void discard(connection)
    else idle.set(connection, setTimeout(discard, IDLE_MS, connection))
  }

  async function borrow(isWriter: boolean): Promise<Borrowed> {
    const deadline = performance.now() + QUEUE_TIMEOUT_MS
    const acquired: (typeof permits)[] = []
    const releasePermits = () => {
      for (const semaphore of acquired) semaphore.release()
    }
    try {
      for (const semaphore of isWriter ? [writerPermits, permits] : [permits]) {
        if (!(await semaphore.acquire(Math.max(1, deadline - performance.now()))))
          throw poolExhausted()
        acquired.push(semaphore)
      }
      const connection = await findConnection()
      return {
        connection,
        release() {
          returnToPool(connection)
          releasePermits()
        },
      }
    } catch (error) {
      releasePermits()
      throw error
    }
  }

  return {
    borrow,
    renew,
    close(): Promise<void> {
      isClosed = true
      return renew()
    },
  }
}

export type Pool = ReturnType<typeof createPool>

const poolExhausted = () =>
  new DatabaseFault(
    'busy',
    `No connection to PostgreSQL came free in ${QUEUE_TIMEOUT_MS / SECOND} s. ` +
      'See what they wait for in pg_stat_activity.',
  )
