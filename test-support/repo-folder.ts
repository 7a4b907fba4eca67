import { join } from 'node:path'
import { scratchFolder } from './folders.ts'
import { createClone, runGit } from './git.ts'
import { startEmptyRegistry } from './registry.ts'

/** A test registry whose `--repos` folder is public, and has the clone `maintainer/source`. */
export async function startWithClone(onEnd) {
  const folder = scratchFolder(onEnd)
  const registry = await startEmptyRegistry(onEnd, { repoFolders: [{ folder, allPublic: true }] })
  const { anonymous, url } = registry
  const source = createClone(join(folder, 'source'))
  return {
    ...registry,
    folder,
    source,
    /** Puts a further clone of the source into the folder. */
    addCopy(name, ...options) {
      source.git('clone', ...options, `file://${source.folder}`, join(folder, name))
      return join(folder, name)
    },
    /** Clones over HTTP, as a visitor would. */
    async download(name, ...options) {
      const into = scratchFolder(onEnd)
      const result = await runGit(into, 'clone', ...options, `${url}/maintainer/${name}.git`, '.')
      return { ...result, folder: into }
    },
    async raw(name, path) {
      const response = await anonymous.fetch(`/maintainer/${name}/raw/${path}`)
      return response.ok ? response.text() : response.status
    },
    read: (name, route, query = {}) =>
      anonymous.get(`/repos/maintainer/${name}${route}?${new URLSearchParams(query)}`),
  }
}
