import { startWithApp } from './bridge.ts'
import { tabApp } from './registry.ts'
import { startSites } from './site.ts'

export const SECRET = 'sk/live+A1b2 "C3"&d4=é'

export const SETTINGS = [
  { key: 'project', label: 'Project', type: 'text', default: 'atlas' },
  { key: 'apiKey', label: 'API key', type: 'secret', required: true },
]

export const remoteAt = (url, fields = {}) => ({
  url,
  headers: { Authorization: 'Bearer {settings.apiKey}', 'X-Project': '{settings.project}' },
  ...fields,
})

/** The app `notes` with its secret set, and the remote `ci` at `/v1/` on the site `ci`. */
export async function startWithRemote(onEnd, fields = {}, options = {}) {
  const sites = await startSites(onEnd)
  const prefix = `${sites.origin('ci')}/v1/`
  const declared = { settings: SETTINGS, remotes: { ci: remoteAt(prefix, fields) } }
  const registry = await startWithApp(onEnd, declared, undefined, options)
  const { maintainer, target, at } = registry
  await maintainer.put(`${target}/settings`, { apiKey: SECRET })

  return {
    ...registry,
    sites,
    prefix,
    call: (path, more = {}, caller = maintainer) =>
      caller.post(at('remote'), { name: 'ci', path, ...more }),
    publish: (changed) => maintainer.post('/apps', tabApp('notes', { ...declared, ...changed })),
  }
}
