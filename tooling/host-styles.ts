import { readFile } from 'node:fs/promises'
import { type Plugin, preprocessCSS, type ResolvedConfig } from 'vite'

const SOURCE = 'src/host/styles/host.css'

/** Builds `oriel/host.css`, for products that run the host with a UI of their own. */
export function hostStyles(): Plugin {
  let config: ResolvedConfig
  return {
    name: 'oriel:host-styles',
    configResolved(resolved) {
      config = resolved
    },
    async generateBundle() {
      const { code } = await preprocessCSS(await readFile(SOURCE, 'utf8'), SOURCE, config)
      this.emitFile({ type: 'asset', fileName: 'sdk/host.css', source: code })
    },
  }
}
