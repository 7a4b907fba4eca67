import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { serveStatic } from '@hono/node-server/serve-static'
import type { MiddlewareHandler } from 'hono'

/** Where the browser code comes from: the production build, or Vite during development. */
export interface WebBuild {
  template(): Promise<string>
  files: MiddlewareHandler
}

/** The package's own folder, from `src/` and `dist/` alike. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../../../', import.meta.url))

export function productionBuild(root = join(PACKAGE_ROOT, 'dist/web')): WebBuild {
  let template: Promise<string> | undefined
  return {
    template: () => (template ??= readFile(join(root, 'index.html'), 'utf8')),
    files: serveStatic({ root, precompressed: true }),
  }
}
