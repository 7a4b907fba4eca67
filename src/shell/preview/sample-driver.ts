import type { PreviewScenario } from '../../api/contract/preview.ts'
import { previewApi } from '../../api/preview-client.ts'
import type { Driver } from '../../host/index.ts'
import { OrielError } from '../../model/error.ts'
import { checkWrite } from '../../model/storage.ts'
import { encodePath } from '../../model/urls.ts'
import type { StorageEntry, StorageOptions } from '../../protocol/methods.ts'
import { hrefWith, setPreviewParams } from './params.ts'

type StoredEntries = Map<string, StorageEntry & { key: string; bytes: number }>

/** A driver that changes no real data. What an app stores is kept in memory until a reload. */
export function createSampleDriver(
  scenario: () => PreviewScenario & { product?: string },
  onNavigate: (path: string) => void,
): Partial<Driver> {
  const entriesByOwner = new Map<string, StoredEntries>()
  const sharingIdentity = new Set<string>()

  function signedIn() {
    const { viewer } = scenario()
    if (viewer === 'anonymous') throw new OrielError('unauthenticated', 'Sign in to do this.')
    return viewer
  }

  function entriesFor({ scope }: StorageOptions) {
    const name = scope === 'viewer' ? signedIn() : 'shared'
    const entries: StoredEntries = entriesByOwner.get(name) ?? new Map()
    entriesByOwner.set(name, entries)
    return entries
  }

  return {
    setRoute: (_, route, { replace }) => setPreviewParams({ route }, { replace }),
    linkTo: (_, route) => `${hrefWith({ route: undefined })}&route=${encodePath(route)}`,
    async navigate(path) {
      onNavigate(path)
      return true
    },
    request: ({ resource }, path) => previewApi.request(resource.kind, path),

    listKeys: async (_, options) => [...entriesFor(options).keys()].sort(),
    async readEntry(_, options) {
      const { value = null, version = 0 } = entriesFor(options).get(options.key) ?? {}
      return { value, version }
    },
    async writeEntry(_, options, value) {
      if (signedIn() === 'read' && options.scope !== 'viewer') {
        throw new OrielError('forbidden', 'This needs write rights, and you have read rights.')
      }
      const { key } = options
      const entries = entriesFor(options)
      const { bytes, version } = checkWrite([...entries.values()], { ...options, value })
      if (value === null) entries.delete(key)
      else entries.set(key, { key, value, bytes, version })
      return version
    },

    identity: async () =>
      sharingIdentity.has(signedIn()) ? previewApi.identity(scenario()) : null,
    shareIdentity: async () => void sharingIdentity.add(signedIn()),
    revokeIdentity: async () => void sharingIdentity.delete(signedIn()),
    probe: ({ module }) => previewApi.probe(module.url),
  }
}
