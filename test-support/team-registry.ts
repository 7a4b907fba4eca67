import { prepareBundledApps } from '../src/server/packages/bundled/prepare.ts'
import { startRegistry } from '../src/server/start.ts'
import { createCaller } from './api.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor } from './databases.ts'
import { scratchFolder } from './folders.ts'
import { resolveNothing } from './registry.ts'

export const USER_HEADER = 'X-Forwarded-User'

/** A registry as `oriel serve --auth-header` starts it. `as(name)` gives a caller for that user. */
export async function startTeamRegistry(onEnd, options = {}) {
  const dataDir = options.dataDir ?? scratchFolder(onEnd)
  const registry = await startRegistry({
    port: 0,
    operator: 'operator',
    signIn: { kind: 'proxy', header: USER_HEADER, ranges: ['127.0.0.1/32'] },
    database: await databaseFor(dataDir),
    resolve: resolveNothing,
    prepare: prepareBundledApps,
    ...options,
    dataDir,
  })
  const close = closeAtEnd(onEnd, registry)
  const as = (name) =>
    createCaller(`http://localhost:${registry.port}`, { [USER_HEADER]: name, origin: registry.url })
  return { ...registry, close, dataDir, as, operator: as('operator'), member: as('member') }
}
