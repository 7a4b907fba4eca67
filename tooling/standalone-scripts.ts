import type { Plugin } from 'vite'
import { bundleScript, type Script } from './bundle.ts'

/** Builds the scripts that other sites load by a fixed address, and serves them in development. */
export function standaloneScripts(scripts: (Script & { file: string })[]): Plugin {
  return {
    name: 'oriel:standalone-scripts',
    async generateBundle() {
      for (const script of scripts) {
        this.emitFile({ type: 'asset', fileName: script.file, source: await bundleScript(script) })
      }
    },
    configureServer(server) {
      for (const script of scripts) {
        server.middlewares.use(`/${script.file}`, (_, response, next) => {
          bundleScript(script).then(
            (code) => response.setHeader('content-type', 'text/javascript').end(code),
            next,
          )
        })
      }
    },
  }
}
