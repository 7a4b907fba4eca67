import { startEmptyRegistry, tabApp } from './registry.ts'

/** A registry with the app `notes` enabled, and `at(path, query)` for the bridge's routes. */
export async function startWithApp(
  onEnd,
  fields = {},
  resource = 'maintainer/atlas',
  options = {},
) {
  return enableApp(await startEmptyRegistry(onEnd, options), fields, resource)
}

/** Does the same for a registry that is running. */
export async function enableApp(registry, fields, resource) {
  const { maintainer } = registry
  const target = `/${resource.includes('/') ? 'repos' : 'profiles'}/${resource}/apps/notes`
  await maintainer.post('/apps', tabApp('notes', fields))
  await maintainer.put(target)
  const { modules } = (await maintainer.get(`/modules?resource=${resource}`)).body
  const { id, installation } = modules.find(({ app }) => app.key === 'notes')

  const at = (path, query = {}) =>
    `/bridge/${path}?${new URLSearchParams({ resource, module: id, installation, ...query })}`
  return { ...registry, target, at }
}

export const bytesAt = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer())
