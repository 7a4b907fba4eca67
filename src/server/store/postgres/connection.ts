import pg from 'pg'
import { messageOf } from '../../../model/error.ts'
import { SECOND } from '../../lib/time.ts'
import { LOCK_TIMEOUT_MS } from '../driver.ts'
import { DatabaseFault } from '../fault.ts'
import { translateError } from './faults.ts'
import type { PostgresServer } from './server.ts'

/** This is longer than the lock timeout, so that an ordinary wait for a lock causes no probe. */
const PROBE_AFTER_MS = LOCK_TIMEOUT_MS + SECOND
const PROBE_TIMEOUT_MS = 4 * SECOND
const CLOSE_TIMEOUT_MS = SECOND
const TOO_MANY_CONNECTIONS = '53300'

/** A query, since poolers refuse startup parameters. An operator's own `lock_timeout` is kept. */
const SET_UP = `
  select pg_backend_pid() as pid, pg_is_in_recovery() as "isStandby",
    current_setting('transaction_read_only') = 'on' as "isReadOnly",
    case current_setting('lock_timeout')
      when '0' then set_config('lock_timeout', '${LOCK_TIMEOUT_MS}', false) end,
    case current_setting('synchronous_commit')
      when 'off' then set_config('synchronous_commit', 'on', false) end`
const IS_BACKEND_ACTIVE = `
  select from pg_stat_activity
  where pid = $1 and not (state like 'idle%' and state_change < now() - interval '1 s')`

export interface ServerRole {
  isStandby: boolean
  isReadOnly: boolean
}

/** A connection on which no query hangs: each one ends in a result or an error. */
export interface PostgresConnection extends ServerRole {
  client: pg.Client
  query(sql: string, parameters?: readonly unknown[]): Promise<pg.QueryResult>
  isBroken(): boolean
  close(): Promise<void>
}

export async function openConnection(
  server: PostgresServer,
  timeoutMs: number,
): Promise<PostgresConnection> {
  const client = await server.signIn(timeoutMs)
  const { pid, isStandby, isReadOnly } = (await queryWithin(client, timeoutMs, SET_UP)).rows[0]
  let fatalError: unknown
  client.on('error', (error) => {
    fatalError ??= translateError(error)
  })

  /** A timeout cannot tell a slow query from a lost server, so the server is probed instead. */
  function watchForSilence(): () => void {
    let isAnswered = false
    const timer = setTimeout(async () => {
      const problem = await probeBackend(server, pid)
      if (isAnswered) return
      if (!problem) return void timer.refresh()
      const message = `PostgreSQL at ${server.name} has gone silent: ${problem}. Check it and the network.`
      client.connection.stream.destroy(new DatabaseFault('unreachable', message))
    }, PROBE_AFTER_MS)
    return () => {
      isAnswered = true
      clearTimeout(timer)
    }
  }

  async function query(sql: string, parameters: readonly unknown[] = []) {
    if (fatalError) throw fatalError
    const stopWatching = watchForSilence()
    try {
      return await client.query(sql, [...parameters])
    } catch (error) {
      const translated = translateError(error)
      if (translated instanceof DatabaseFault && translated.kind === 'unreachable')
        fatalError ??= translated
      throw translated
    } finally {
      stopWatching()
    }
  }

  const isBroken = () => fatalError !== undefined
  return { client, isStandby, isReadOnly, query, isBroken, close: () => closeClient(client) }
}

/** Uses a new connection to find why a backend will not answer. Undefined if it still may. */
async function probeBackend(server: PostgresServer, pid: number): Promise<string | undefined> {
  try {
    const client = await server.signIn(PROBE_TIMEOUT_MS)
    const { rowCount } = await queryWithin(client, PROBE_TIMEOUT_MS, IS_BACKEND_ACTIVE, [pid])
    await closeClient(client)
    return rowCount ? undefined : 'a query or its answer was lost'
  } catch (error) {
    const { cause } = Object(error)
    const isCrowded = cause instanceof pg.DatabaseError && cause.code === TOO_MANY_CONNECTIONS
    return isCrowded ? undefined : messageOf(error)
  }
}

/** Runs a query with a timeout, and closes the connection if the query fails. */
async function queryWithin(client: pg.Client, timeoutMs: number, sql: string, values?: unknown[]) {
  const { stream } = client.connection
  const timer = setTimeout(() => stream.destroy(new Error('it does not answer')), timeoutMs)
  try {
    return await client.query(sql, values)
  } catch (error) {
    stream.destroy()
    throw error
  } finally {
    clearTimeout(timer)
  }
}

/** A lost server never confirms the close, so the socket is destroyed after a timeout. */
async function closeClient(client: pg.Client): Promise<void> {
  const timer = setTimeout(() => client.connection.stream.destroy(), CLOSE_TIMEOUT_MS)
  await client.end()
  clearTimeout(timer)
}
