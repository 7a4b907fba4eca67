import { keepPreviousData, queryOptions } from '@tanstack/react-query'
import type { Draft, FileChoice, PreviewScenario } from '../../api/contract/preview.ts'
import { previewApi } from '../../api/preview-client.ts'
import { LIVE } from '../../components/query-client.ts'
import type { App } from '../../model/app.ts'
import { appOfPage } from '../../model/preview.ts'

const POLL_MS = 2000
const DESCRIPTOR_NAME = /\.(json|xml|webapp|py)$/

export const previewQueries = {
  development: () =>
    queryOptions({ queryKey: [LIVE, 'development'], queryFn: previewApi.development }),
  draft: (source: string) =>
    queryOptions({
      queryKey: ['draft', source],
      queryFn: () => fetchDraft(source),
      refetchInterval: POLL_MS,
    }),
  modules: (app: App, wanted: PreviewScenario & FileChoice) =>
    queryOptions({
      queryKey: ['preview-modules', app, wanted],
      // The old result stays on screen while a new one loads, so it carries its own scenario.
      async queryFn() {
        const explained = await previewApi.checkModules(app, wanted)
        const { on, location, viewer } = wanted
        return { ...explained, scenario: { on, location, viewer, repo: explained.picked?.repo } }
      },
      placeholderData: keepPreviousData,
    }),
}

/**
 * The browser fetches the source first, because the registry cannot reach the developer's own
 * machine. If that fails, the registry gets no bytes and fetches the source itself.
 */
async function fetchDraft(source: string): Promise<Draft> {
  const bytes = await fetch(source, { credentials: 'omit', cache: 'no-cache' })
    .then((response) => response.blob())
    .catch(() => undefined)
  return previewApi.readDraft(source, bytes).catch((error) => {
    // A URL that is not named like a descriptor is previewed as a plain page.
    if (DESCRIPTOR_NAME.test(new URL(source).pathname)) throw error
    return { app: appOfPage(source), diagnostics: [] }
  })
}
