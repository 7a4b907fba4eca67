import { readFile } from 'node:fs/promises'
import type { IncomingMessage } from 'node:http'
import type { Plugin, ViteDevServer } from 'vite'
import { startMockedBackend } from '../src/demo/mocked-backend.ts'
import type { Registry } from '../src/server/start.ts'
import { bundleScript, type Script } from './bundle.ts'

const DEFAULT_PORT = 5173
const VITE_PATHS = /^\/(src\/|node_modules\/|@|assets\/)/

/**
 * Tells the proxy which requests Vite serves itself, by returning their URL. A package's site, on a
 * subdomain of localhost, can have paths like Vite's, and those must reach the registry.
 */
const bypass = ({ url = '', headers: { host = '' } }: IncomingMessage) =>
  VITE_PATHS.test(url) && !host.includes('.localhost') ? url : undefined

/** Puts Vite in front of the real registry, in memory, with seed data and fault switches. */
export function mockedBackend(embedBootScript: Script): Plugin {
  let vite: ViteDevServer
  let registry: Registry | undefined
  const template = async () =>
    vite.transformIndexHtml('/index.html', await readFile('index.html', 'utf8'))
  const embedBoot = () => bundleScript(embedBootScript)

  return {
    name: 'oriel:mocked-backend',
    apply: 'serve',
    async config({ server: { port = DEFAULT_PORT } = {} }) {
      registry = await startMockedBackend(`http://localhost:${port}`, { template, embedBoot })
      const target = `http://127.0.0.1:${registry.port}`
      const proxy = { '/api/v1/live': { target, ws: true }, '/': { target, bypass } }
      return { server: { port, strictPort: true, proxy } }
    },
    configureServer(server) {
      vite = server
    },
    async closeBundle() {
      const closing = registry
      registry = undefined
      await closing?.close()
    },
  }
}
