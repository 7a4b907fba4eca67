import react from '@vitejs/plugin-react'
import { build, type InlineConfig, type Plugin } from 'vite'
import { BROWSERS } from './bundle.ts'

const EXAMPLE: InlineConfig = { configFile: false, logLevel: 'warn', root: 'examples/desk' }
const OUT_DIR = '../../dist/desk'

/** Builds the demo's helpdesk, as an installed package has no React and cannot run TypeScript. */
export function helpdesk(): Plugin {
  return {
    name: 'oriel:helpdesk',
    apply: 'build',
    async writeBundle() {
      await build({
        ...EXAMPLE,
        build: { ssr: 'server/api.ts', outDir: OUT_DIR, emptyOutDir: true },
      })
      await build({
        ...EXAMPLE,
        plugins: [react()],
        build: { target: BROWSERS, outDir: `${OUT_DIR}/web`, emptyOutDir: true },
      })
    },
  }
}
