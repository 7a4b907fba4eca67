import { build } from 'vite'

export const ROUTERS = ['data', 'browser', 'vue']

export const routedTabs = (url) =>
  ROUTERS.map((key) => ({
    type: 'tab',
    on: 'repo',
    key,
    label: key,
    url: `${url}?${key}`,
    bridge: true,
  }))

let building: Promise<Record<string, string>> | undefined

/** The files of a Vite build of `routed-app/`, by path. */
export function routedAppFiles() {
  building ??= build({
    root: 'e2e/support/routed-app',
    base: './',
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false },
  }).then(({ output }) => ({
    ...Object.fromEntries(output.map((file) => [file.fileName, file.code ?? file.source])),
    'title.txt': 'Item',
  }))
  return building
}
