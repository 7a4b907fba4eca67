import type { PreviewScenario } from '../../api/contract/preview.ts'
import type { Driver } from '../../host/index.ts'
import { OrielError } from '../../model/error.ts'
import { checkWrite } from '../../model/storage.ts'
import type { Entry, StorageOptions } from '../../protocol/methods.ts'
import { choose } from './choice.ts'
import { previewApi } from './queries.ts'

type Bucket = Map<string, Entry & { key: string; bytes: number }>

/** A driver that touches nothing real. What an app stores lasts until the page is loaded again. */
export function createSampleDriver(
  setting: () => PreviewScenario,
  onNavigate: (path: string) => void,
): Partial<Driver> {
  const buckets = new Map<string, Bucket>()
  const agreed = new Set<string>()

  function signedIn() {
    const { viewer } = setting()
    if (viewer === 'anonymous') throw new OrielError('unauthenticated', 'Sign in to do this.')
    return viewer
  }

  function bucketOf({ scope }: StorageOptions) {
    const name = scope === 'viewer' ? signedIn() : 'shared'
    const bucket: Bucket = buckets.get(name) ?? new Map()
    buckets.set(name, bucket)
    return bucket
  }

  return {
    setRoute: (_, route, { replace }) => choose({ route }, { replace }),
    async navigate(path) {
      onNavigate(path)
      return true
    },
    request: ({ resource }, path) => previewApi.request(resource.kind, path),

    listKeys: async (_, options) => [...bucketOf(options).keys()].sort(),
    async readEntry(_, options) {
      const { value = null, version = 0 } = bucketOf(options).get(options.key) ?? {}
      return { value, version }
    },
    async writeEntry(_, options, value) {
      if (signedIn() === 'read' && options.scope !== 'viewer') {
        throw new OrielError('forbidden', 'This needs write rights, and you have read rights.')
      }
      const { key } = options
      const bucket = bucketOf(options)
      const { bytes, version } = checkWrite([...bucket.values()], { ...options, value })
      if (value === null) bucket.delete(key)
      else bucket.set(key, { key, value, bytes, version })
      return version
    },

    identity: async () => (agreed.has(signedIn()) ? previewApi.identity(setting()) : null),
    shareIdentity: async () => void agreed.add(signedIn()),
    revokeIdentity: async () => void agreed.delete(signedIn()),
    probe: ({ module }) => previewApi.probe(module.url),
  }
}
