import { readLink } from '../src/server/compat/gitea/link.ts'
import { createToken } from '../src/server/core/credentials.ts'
import { startRegistry } from '../src/server/start.ts'
import { createCaller } from './api.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor } from './databases.ts'
import { scratchFolder } from './folders.ts'
import { freePort, ORIEL_BIN, startProgram } from './process.ts'
import { resolveNothing } from './registry.ts'

export const SETUP_SCOPES = ['write:admin', 'write:user', 'read:repository', 'read:organization']

/** A new data folder, with the real command to link it to `gitea`, and a registry to start on it. */
export async function orielFor(onEnd, gitea) {
  const [dataDir, port] = [scratchFolder(onEnd), await freePort()]
  const url = `http://localhost:${port}`
  const database = await databaseFor(dataDir)
  const adminToken = await gitea.token(SETUP_SCOPES)

  const launch = (args, env = {}) =>
    startProgram(onEnd, [ORIEL_BIN, ...args, '--data', dataDir], {
      env: { GITEA_TOKEN: adminToken, ORIEL_DATABASE: database, ...env },
    })

  async function run(args, env?) {
    const program = launch(args, env)
    return { status: await program.exited, output: program.output() }
  }

  async function start(options = {}) {
    const registry = await startRegistry({
      port,
      dataDir,
      database,
      operator: 'admin',
      gitea: await readLink(dataDir),
      allowedNetworks: 'private',
      resolve: resolveNothing,
      ...options,
    })
    const { store, forge } = registry.deps
    async function as(name) {
      const { token } = await createToken(store, await forge.ensureUser(name), 'test')
      return createCaller(url, { authorization: `Bearer ${token}` })
    }
    return { ...registry, as, close: closeAtEnd(onEnd, registry) }
  }

  const setUp = ({ env = {}, giteaUrl = gitea.url, publicUrl = url } = {}) =>
    run(['gitea', 'setup', giteaUrl, '--custom', gitea.custom, '--public-url', publicUrl], env)

  return { url, port, dataDir, adminToken, launch, run, start, setUp, anonymous: createCaller(url) }
}
