import type { App } from '../model/app.ts'
import type { Fault } from '../model/fault.ts'
import type { Identity } from './contract/bridge.ts'
import type { FileQuery, FileUrl } from './contract/files.ts'
import type {
  Draft,
  ExplainedModules,
  FileChoice,
  PreviewScenario,
  TestCall,
  WatchedAppState,
} from './contract/preview.ts'
import type { RemoteAnswer } from './contract/remotes.ts'
import { send } from './http.ts'

/** The calls of the preview page. They register nothing and change nothing. */
export const previewApi = {
  development: () => send<{ development: WatchedAppState | null }>('GET', '/preview/development'),
  readDraft: (source: string, body?: Blob) =>
    send<Draft>('POST', '/preview/drafts', { query: { source }, body }),
  checkModules: (app: App, scenario: PreviewScenario & FileChoice) =>
    send<ExplainedModules>('POST', '/preview/modules', { body: { app, ...scenario } }),
  request: <Answer>({ on, repo }: PreviewScenario, path: string) =>
    send<Answer>('GET', '/preview/request', { query: { on, repo, path } }),
  fileUrl: async ({ repo }: PreviewScenario, file: FileQuery) =>
    (await send<FileUrl>('GET', '/preview/file-url', { query: { ...file, repo } })).url,
  identity: (query: PreviewScenario & { product?: string }) =>
    send<Identity>('GET', '/preview/identity', { query }),
  callRemote: (body: TestCall) => send<RemoteAnswer>('POST', '/preview/remote', { body }),
  probe: async (url: string) =>
    (await send<{ fault?: Fault }>('GET', '/preview/probe', { query: { url } })).fault,
}
