import pg from 'pg'
import { messageOf } from '../../../model/error.ts'
import { SECOND } from '../../lib/time.ts'
import { LOCK_PATIENCE_MS } from '../driver.ts'
import { DatabaseFault } from '../fault.ts'
import { explain } from './faults.ts'
import type { Server } from './server.ts'

/** Longer than the wait for a lock, so that no such wait is looked into. */
const SILENCE_MS = LOCK_PATIENCE_MS + SECOND
const INQUIRY_PATIENCE_MS = 4 * SECOND
const FAREWELL_PATIENCE_MS = SECOND
const TOO_MANY_CONNECTIONS = '53300'

/** Not startup parameters, which poolers refuse. An operator's own `lock_timeout` is kept. */
const SET_UP = `
  select pg_backend_pid() as pid, pg_is_in_recovery() as "isStandby",
    current_setting('transaction_read_only') = 'on' as "isReadOnly",
    case current_setting('lock_timeout')
      when '0' then set_config('lock_timeout', '${LOCK_PATIENCE_MS}', false) end,
    case current_setting('synchronous_commit')
      when 'off' then set_config('synchronous_commit', 'on', false) end`
const IS_AT_WORK = `
  select from pg_stat_activity
  where pid = $1 and not (state like 'idle%' and state_change < now() - interval '1 s')`

export interface Role {
  isStandby: boolean
  isReadOnly: boolean
}

/** A connection whose every query ends: with an answer, or with the reason why none will come. */
export interface PostgresConnection extends Role {
  client: pg.Client
  query(sql: string, parameters?: readonly unknown[]): Promise<pg.QueryResult>
  isBroken(): boolean
  close(): Promise<void>
}

export async function openLink(server: Server, patienceMs: number): Promise<PostgresConnection> {
  const client = await server.signIn(patienceMs)
  const { pid, isStandby, isReadOnly } = (await askBriefly(client, patienceMs, SET_UP)).rows[0]
  let breakage: unknown
  client.on('error', (error) => {
    breakage ??= explain(error)
  })

  /** A deadline could not tell a long query from a server that has vanished. Asking it can. */
  function watchForSilence(): () => void {
    let isAnswered = false
    const timer = setTimeout(async () => {
      const trouble = await inquire(server, pid)
      if (isAnswered) return
      if (!trouble) return void timer.refresh()
      const message = `PostgreSQL at ${server.name} has gone silent: ${trouble}. Check it and the network.`
      client.connection.stream.destroy(new DatabaseFault('unreachable', message))
    }, SILENCE_MS)
    return () => {
      isAnswered = true
      clearTimeout(timer)
    }
  }

  async function query(sql: string, parameters: readonly unknown[] = []) {
    if (breakage) throw breakage
    const stopWatching = watchForSilence()
    try {
      return await client.query(sql, [...parameters])
    } catch (error) {
      const explained = explain(error)
      if (explained instanceof DatabaseFault && explained.kind === 'unreachable')
        breakage ??= explained
      throw explained
    } finally {
      stopWatching()
    }
  }

  const isBroken = () => breakage !== undefined
  return { client, isStandby, isReadOnly, query, isBroken, close: () => hangUp(client) }
}

/** Asks over a new connection why no answer will come from a backend. Undefined if one still may. */
async function inquire(server: Server, pid: number): Promise<string | undefined> {
  try {
    const client = await server.signIn(INQUIRY_PATIENCE_MS)
    const { rowCount } = await askBriefly(client, INQUIRY_PATIENCE_MS, IS_AT_WORK, [pid])
    await hangUp(client)
    return rowCount ? undefined : 'a query or its answer was lost'
  } catch (error) {
    const { cause } = Object(error)
    const isCrowded = cause instanceof pg.DatabaseError && cause.code === TOO_MANY_CONNECTIONS
    return isCrowded ? undefined : messageOf(error)
  }
}

/** The connection is closed if this fails. */
async function askBriefly(client: pg.Client, patienceMs: number, sql: string, values?: unknown[]) {
  const { stream } = client.connection
  const timer = setTimeout(() => stream.destroy(new Error('it does not answer')), patienceMs)
  try {
    return await client.query(sql, values)
  } catch (error) {
    stream.destroy()
    throw error
  } finally {
    clearTimeout(timer)
  }
}

/** A server that has gone silent would never say goodbye. */
async function hangUp(client: pg.Client): Promise<void> {
  const timer = setTimeout(() => client.connection.stream.destroy(), FAREWELL_PATIENCE_MS)
  await client.end()
  clearTimeout(timer)
}
