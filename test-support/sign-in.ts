import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { startRegistry } from '../src/server/start.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor } from './databases.ts'
import { scratchFolder } from './folders.ts'
import { createClone } from './git.ts'
import { CLIENT, signInThrough, startMockProvider } from './providers.ts'

/** A registry that is no demo. `addRepo` puts a private repository into its `--repos`. */
export async function startSignIn(signIn, options = {}) {
  const { dataDir = scratchFolder(onTestFinished), folder = scratchFolder(onTestFinished) } =
    options
  const database = await databaseFor(dataDir)
  const usual = {
    port: 0,
    operator: 'admin',
    repoFolders: [{ folder }],
    inMemory: !options.dataDir,
  }
  const registry = await startRegistry({ ...usual, ...options, dataDir, database, signIn })
  const close = closeAtEnd(onTestFinished, registry)
  const addRepo = (name) => createClone(join(folder, name)).commit({ 'README.md': name })
  return { ...registry, close, dataDir, database, folder, addRepo, store: registry.deps.store }
}

export const oidcAt = (issuer, settings = {}) => ({
  kind: 'oidc',
  issuer,
  ...CLIENT,
  usernameClaim: 'preferred_username',
  ...settings,
})

/** A registry behind a mock provider. `path` ends the issuer that the registry is given. */
export async function startWithMock({ path = '', ...settings } = {}, options = {}) {
  const mock = await startMockProvider(onTestFinished)
  const registry = await startSignIn(oidcAt(mock.origin + path, settings), options)
  function signIn(sub, preferred_username?, claims = {}) {
    mock.person = { sub, preferred_username, ...claims }
    return signInThrough(registry.url)
  }
  return { ...registry, mock, signIn }
}
