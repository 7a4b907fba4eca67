import { startTestRegistry, tabApp } from './registry.ts'

/** A registry with the app `notes` enabled, and `at(path, query)` for the bridge's routes. */
export async function startWithApp(
  onEnd,
  fields = {},
  resource = 'maintainer/atlas',
  options = {},
) {
  const registry = await startTestRegistry(onEnd, options)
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
