import { minify } from 'terser'
import type { Plugin } from 'vite'
import { bundleChunks, type Script } from './bundle.ts'

/** Builds the scripts that other sites load from `FOLDER/`, and serves them in development. */
export function standaloneScripts(scripts: (Script & { folder: string })[]): Plugin {
  return {
    name: 'oriel:standalone-scripts',
    async generateBundle() {
      for (const script of scripts) {
        for (const { fileName, code, isEntry } of await bundleChunks(script)) {
          // Terser picks names that compress better than those of Vite's own minifier. It is slow,
          // so it gets only what frames wait for.
          const compress = { passes: 3, lhs_constants: false }
          const options = { module: !script.global, ecma: 2020, compress } as const
          const { code: source = code } = isEntry ? await minify(code, options) : {}
          this.emitFile({ type: 'asset', fileName: `${script.folder}/${fileName}`, source })
        }
      }
    },
    configureServer(server) {
      for (const script of scripts) {
        server.middlewares.use(`/${script.folder}`, ({ url }, response, next) => {
          bundleChunks(script).then((chunks) => {
            const chunk = chunks.find(({ fileName }) => url?.startsWith(`/${fileName}`))
            if (chunk) response.setHeader('content-type', 'text/javascript').end(chunk.code)
            else next()
          }, next)
        })
      }
    },
  }
}
