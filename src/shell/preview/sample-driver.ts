import type { PreviewScenario } from '../../api/contract/preview.ts'
import { previewApi } from '../../api/preview-client.ts'
import type { Driver } from '../../host/index.ts'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import { rightOf } from '../../model/preview.ts'
import { own } from '../../model/records.ts'
import { allowCall, fillHeaders } from '../../model/remote.ts'
import { hasRight, type Right } from '../../model/rights.ts'
import { visibleValues } from '../../model/settings.ts'
import { encodePath } from '../../model/urls.ts'
import type { StorageEntry, StorageOptions } from '../../protocol/methods.ts'
import { hrefWith, setPreviewParams } from './params.ts'
import { missingStub, stubbedAnswer } from './stubs.ts'
import { entriesOf, findEntry, type TestDataStore, withEntry } from './test-data.ts'

/** What the preview shows at the time of a call. */
export interface Previewed {
  app: App
  scenario: PreviewScenario & { product?: string }
  testData: TestDataStore
}

/** A driver that changes no real data. What an app stores goes into its test data. */
export function createSampleDriver(
  previewed: () => Previewed,
  onNavigate: (path: string) => void,
): Partial<Driver> {
  const sharingIdentity = new Set<string>()
  const data = () => previewed().testData.get()

  function signedIn() {
    const { viewer } = previewed().scenario
    if (viewer === 'anonymous') throw new OrielError('unauthenticated', 'Sign in to do this.')
    return viewer
  }

  function requireRight(held: Right, needed: Right): void {
    if (hasRight(held, needed)) return
    signedIn()
    throw new OrielError('forbidden', `This needs ${needed} rights, and you have ${held} rights.`)
  }

  const ownerOf = ({ scope }: StorageOptions) => (scope === 'viewer' ? signedIn() : 'shared')

  function read(options: StorageOptions & { key: string }): StorageEntry {
    const { value = null, version = 0 } = findEntry(data(), ownerOf(options), options.key) ?? {}
    return { value, version }
  }

  return {
    setRoute: (_, route, { replace }) => setPreviewParams({ route }, { replace }),
    linkTo: (_, route) => `${hrefWith({ route: undefined })}&route=${encodePath(route)}`,
    async navigate(path) {
      onNavigate(path)
      return true
    },
    request: (_, path) => previewApi.request(previewed().scenario, path),
    fileUrl: (_, path, options) => previewApi.fileUrl(previewed().scenario, { ...options, path }),
    async remote(_, wanted) {
      const { app, scenario } = previewed()
      const { settings, secrets, stubs, realOrigins } = data()
      const values = { ...secrets, ...visibleValues(app.settings, settings) }
      // A personal app is shown only to its own admin.
      const right = app.personal === 'only' && signedIn() ? 'admin' : rightOf(scenario.viewer)
      requireRight(right, own(app.remotes, wanted.name)?.right ?? 'read')
      const call = allowCall(app, wanted, right)
      // No stub needs the headers, but a required setting that has no value fails the call.
      fillHeaders(app, call.remote, values)

      const stubbed = stubbedAnswer(app, stubs, wanted.name, call)
      if (stubbed) return stubbed
      if (!realOrigins.includes(call.url.origin)) throw missingStub(wanted, call)
      return previewApi.callRemote({ ...wanted, origin: call.url.origin, settings: values })
    },

    listKeys: async (_, options) =>
      entriesOf(data(), ownerOf(options))
        .map(({ key }) => key)
        .sort(),
    readEntry: async (_, options) => read(options),
    async writeEntry(_, options, value) {
      const { scenario, testData } = previewed()
      const owner = ownerOf(options)
      if (owner === 'shared') requireRight(rightOf(scenario.viewer), 'write')
      testData.set(withEntry(data(), owner, { ...options, value }), { isFramesOwn: true })
      return read(options).version
    },

    identity: async () =>
      sharingIdentity.has(signedIn()) ? previewApi.identity(previewed().scenario) : null,
    shareIdentity: async () => void sharingIdentity.add(signedIn()),
    revokeIdentity: async () => void sharingIdentity.delete(signedIn()),
    probe: ({ module }) => previewApi.probe(module.url),
  }
}
