import { messageOf } from '../../../model/error.ts'
import { SECOND } from '../../lib/time.ts'
import { DatabaseFault } from '../fault.ts'
import { openLink, type PostgresConnection, type Role } from './connection.ts'
import { serverAt } from './server.ts'
import { addressesIn, choiceOf, type Parameters } from './url.ts'

const DEFAULT_CONNECT_SECONDS = 10

/** For each `target_session_attrs`: which server is looked for, and whether another will do. */
const TARGETS = {
  // libpq takes the first that answers. A standby would then get all the writes.
  any: { suits: (role: Role) => !role.isReadOnly, isStrict: false },
  'read-write': { suits: (role: Role) => !role.isReadOnly, isStrict: true },
  'read-only': { suits: (role: Role) => role.isReadOnly, isStrict: true },
  primary: { suits: (role: Role) => !role.isStandby, isStrict: true },
  standby: { suits: (role: Role) => role.isStandby, isStrict: true },
  'prefer-standby': { suits: (role: Role) => role.isStandby, isStrict: false },
}

/** Gives a function that connects to whichever of a URL's hosts suits best at the time. */
export function createDialer(parameters: Parameters): () => Promise<PostgresConnection> {
  const targets = Object.keys(TARGETS) as (keyof typeof TARGETS)[]
  const target = choiceOf(parameters, 'target_session_attrs', targets) ?? 'any'
  const { suits, isStrict } = TARGETS[target]
  const seconds = Number(parameters.connect_timeout ?? 0)
  if (Number.isNaN(seconds)) throw new Error('connect_timeout is a number of seconds.')
  const patienceMs = (seconds > 0 ? seconds : DEFAULT_CONNECT_SECONDS) * SECOND
  let servers = addressesIn(parameters).map((address) => serverAt(address, parameters))

  return async () => {
    const causes: string[] = []
    let spare: PostgresConnection | undefined
    for (const server of servers) {
      const link = await openLink(server, patienceMs).catch((error) => {
        causes.push(`At ${server.name}: ${messageOf(error).replace(/\.$/, '')}.`)
      })
      if (!link) continue
      if (suits(link)) {
        // It is tried first from now on, so that a dead host delays only one connection.
        servers = [server, ...servers.filter((other) => other !== server)]
        await spare?.close()
        return link
      }
      causes.push(`At ${server.name}: it is not what target_session_attrs=${target} asks for.`)
      if (isStrict || spare) await link.close()
      else spare = link
    }
    if (spare) return spare
    const message = `PostgreSQL cannot be used: ${causes.join(' ')} Check the server, and the database URL.`
    throw new DatabaseFault('unreachable', message)
  }
}
