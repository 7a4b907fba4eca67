import { useEffect, useLayoutEffect, useMemo } from 'react'
import type { Host } from '../../host/index.ts'
import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import type { PreviewViewer } from '../../model/preview.ts'
import type { PreviewWindow } from '../../model/test-data.ts'
import { openTestData, type TestDataStore, withSeed } from './test-data.ts'

/** Opens an app's test data, tells its frames of changes, and lets `oriel/testing` seed it. */
export function useTestData(
  source: string,
  app: App,
  viewer: PreviewViewer,
  host: Host | undefined,
): TestDataStore {
  // Any site can describe an app with this key, and must not get another's data that way.
  const testData = useMemo(() => openTestData(`${app.key} ${source}`), [app.key, source])

  useEffect(
    () =>
      testData.watch(({ owner, key }) => {
        if (owner !== 'shared' && owner !== viewer) return
        const scope = owner === 'shared' ? owner : 'viewer'
        for (const frame of host?.frames() ?? []) frame.emit('storage', { key, scope })
      }),
    [testData, viewer, host],
  )

  useLayoutEffect(() => {
    const page = window as PreviewWindow
    page.orielSeed = (seed) => {
      try {
        testData.set(withSeed(app, testData.get(), JSON.parse(seed), viewer))
        return undefined
      } catch (error) {
        return messageOf(error)
      }
    }
    return () => void delete page.orielSeed
  }, [testData, app, viewer])

  return testData
}
