import { startDemo, startEmptyDemo } from '../src/demo/demo.ts'
import { createCaller, signIn } from './api.ts'
import { closeAtEnd } from './closing.ts'
import { databaseFor, migratedDatabaseFor } from './databases.ts'
import { scratchFolder } from './folders.ts'
import { copySampleRepos } from './sample-repos.ts'

export async function resolveNothing(hostname) {
  throw new Error(`${hostname} is not resolved in tests`)
}

/** A fresh demo on a free port, with a caller for each account. `onEnd` registers clean-ups. */
export async function startTestRegistry(onEnd, { hasExamples = true, ...options } = {}) {
  const dataDir = options.dataDir ?? scratchFolder(onEnd)
  const database = await (options.dataDir ? databaseFor : migratedDatabaseFor)(dataDir)
  // A lasting database that is new refuses a folder whose repositories have been used.
  if (!options.dataDir && !options.database) await copySampleRepos(dataDir, resolveNothing)
  const registry = await (hasExamples ? startDemo : startEmptyDemo)({
    port: 0,
    database,
    inMemory: !options.dataDir,
    resolve: resolveNothing,
    ...options,
    dataDir,
  })
  const close = closeAtEnd(onEnd, registry)

  const address = `http://localhost:${registry.port}`
  return {
    ...registry,
    close,
    dataDir,
    anonymous: createCaller(address),
    maintainer: await signIn(address, 'maintainer', registry.url),
    contributor: await signIn(address, 'contributor', registry.url),
  }
}

/** The same without the example apps, which take half of the time that a demo needs to start. */
export const startEmptyRegistry = (onEnd, options = {}) =>
  startTestRegistry(onEnd, { hasExamples: false, ...options })

/** A native descriptor with one repo tab. */
export function tabApp(key, overrides = {}) {
  const tab = { type: 'tab', on: 'repo', key: 'main', label: key, url: `https://${key}.example/` }
  return { key, name: key, modules: [tab], ...overrides }
}
