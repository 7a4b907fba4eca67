import { messageOf } from '../../../model/error.ts'
import { SECOND } from '../../lib/time.ts'
import { DatabaseFault } from '../fault.ts'
import { openConnection, type PostgresConnection, type ServerRole } from './connection.ts'
import { serverAt } from './server.ts'
import { addressesIn, type ConnectionParams, choiceOf } from './url.ts'

const DEFAULT_CONNECT_SECONDS = 10

/** For each `target_session_attrs`, which server suits, and whether others are refused. */
const TARGETS = {
  // libpq takes the first server that answers, but then a standby could get all the writes.
  any: { suits: (role: ServerRole) => !role.isReadOnly, isStrict: false },
  'read-write': { suits: (role: ServerRole) => !role.isReadOnly, isStrict: true },
  'read-only': { suits: (role: ServerRole) => role.isReadOnly, isStrict: true },
  primary: { suits: (role: ServerRole) => !role.isStandby, isStrict: true },
  standby: { suits: (role: ServerRole) => role.isStandby, isStrict: true },
  'prefer-standby': { suits: (role: ServerRole) => role.isStandby, isStrict: false },
}

/** Returns a function that connects to whichever of a URL's hosts suits best at the time. */
export function createDialer(parameters: ConnectionParams): () => Promise<PostgresConnection> {
  const targets = Object.keys(TARGETS) as (keyof typeof TARGETS)[]
  const target = choiceOf(parameters, 'target_session_attrs', targets) ?? 'any'
  const { suits, isStrict } = TARGETS[target]
  const seconds = Number(parameters.connect_timeout ?? 0)
  if (Number.isNaN(seconds)) throw new Error('connect_timeout is a number of seconds.')
  const timeoutMs = (seconds > 0 ? seconds : DEFAULT_CONNECT_SECONDS) * SECOND
  let servers = addressesIn(parameters).map((address) => serverAt(address, parameters))

  return async () => {
    const causes: string[] = []
    let fallback: PostgresConnection | undefined
    for (const server of servers) {
      const connection = await openConnection(server, timeoutMs).catch((error) => {
        causes.push(`At ${server.name}: ${messageOf(error).replace(/\.$/, '')}.`)
      })
      if (!connection) continue
      if (suits(connection)) {
        // Try this server first next time, so that a dead host delays only one connection.
        servers = [server, ...servers.filter((other) => other !== server)]
        await fallback?.close()
        return connection
      }
      causes.push(`At ${server.name}: it is not what target_session_attrs=${target} asks for.`)
      if (isStrict || fallback) await connection.close()
      else fallback = connection
    }
    if (fallback) return fallback
    const message = `PostgreSQL cannot be used: ${causes.join(' ')} Check the server, and the database URL.`
    throw new DatabaseFault('unreachable', message)
  }
}
