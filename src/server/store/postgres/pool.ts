import { createSemaphore } from '../../lib/semaphore.ts'
import { SECOND } from '../../lib/time.ts'
import { DatabaseFault } from '../fault.ts'
import type { PostgresConnection } from './connection.ts'

const SIZE = 10
/** The rest are kept for reads, which go on while writers wait for a lock. */
const MAX_WRITERS = 7
const QUEUE_PATIENCE_MS = 10 * SECOND
const IDLE_MS = 10 * SECOND

export interface Borrowed {
  link: PostgresConnection
  giveBack(): void
}

/** `pg`'s own pool knows one host and one way to reach it, and serves readers and writers alike. */
export function createPool(dial: () => Promise<PostgresConnection>) {
  const [places, writerPlaces] = [createSemaphore(SIZE), createSemaphore(MAX_WRITERS)]
  const current = new Set<PostgresConnection>()
  const idle = new Map<PostgresConnection, NodeJS.Timeout>()
  let isClosed = false

  function discard(link: PostgresConnection): Promise<void> {
    clearTimeout(idle.get(link))
    idle.delete(link)
    current.delete(link)
    return link.close()
  }

  /** Closes the idle connections now, and the others when they are given back. */
  async function renew(): Promise<void> {
    current.clear()
    await Promise.all([...idle.keys()].map(discard))
  }

  async function findLink(): Promise<PostgresConnection> {
    if (isClosed) throw new DatabaseFault('unreachable', 'The database has been closed.')
    for (const [link, timer] of [...idle].reverse()) {
      if (link.isBroken()) void discard(link)
      else {
        clearTimeout(timer)
        idle.delete(link)
        return link
      }
    }
    const link = await dial()
    current.add(link)
    return link
  }

  function keep(link: PostgresConnection): void {
    if (isClosed || link.isBroken() || !current.has(link)) void discard(link)
    else idle.set(link, setTimeout(discard, IDLE_MS, link))
  }

  async function borrow(isWriter: boolean): Promise<Borrowed> {
    const deadline = performance.now() + QUEUE_PATIENCE_MS
    const acquired: (typeof places)[] = []
    const releasePermits = () => {
      for (const semaphore of acquired) semaphore.release()
    }
    try {
      for (const semaphore of isWriter ? [writerPlaces, places] : [places]) {
        if (!(await semaphore.acquire(Math.max(1, deadline - performance.now())))) throw crowded()
        acquired.push(semaphore)
      }
      const link = await findLink()
      return {
        link,
        giveBack() {
          keep(link)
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

const crowded = () =>
  new DatabaseFault(
    'busy',
    `No connection to PostgreSQL came free in ${QUEUE_PATIENCE_MS / SECOND} s. ` +
      'See what they wait for in pg_stat_activity.',
  )
