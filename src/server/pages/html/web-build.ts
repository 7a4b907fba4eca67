import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import type { MiddlewareHandler } from 'hono'
import { PACKAGE_ROOT } from '../../lib/package-root.ts'

/** Where the browser code comes from: the production build, or Vite during development. */
export interface WebBuild {
  template(): Promise<string>
  /** The script that `GET /api/v1/embed` inlines. */
  embedBoot(): Promise<string>
  files: MiddlewareHandler
}

export function productionBuild(): WebBuild {
  const root = join(PACKAGE_ROOT, 'dist/web')
  let template: Promise<string> | undefined
  let embedBoot: Promise<string> | undefined
  return {
    template: () => (template ??= readFile(join(root, 'index.html'), 'utf8')),
    embedBoot: () => (embedBoot ??= readFile(join(root, 'embed/boot.js'), 'utf8')),
    files: serveStatic({ root, precompressed: true }),
  }
}
