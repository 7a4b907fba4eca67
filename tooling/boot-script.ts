import { createHash } from 'node:crypto'
import type { Plugin } from 'vite'
import { NONCE_PLACEHOLDER } from '../src/server/pages/html/document.ts'
import { contentSecurityPolicy, WITH_LOOPBACK } from '../src/server/pages/html/policy.ts'
import { bundleScript, chunksNeededBy } from './bundle.ts'

const ENTRY_TAGS =
  /\s*<script type="module" crossorigin[^>]*><\/script>|\s*<link rel="modulepreload"[^>]*>/g

/**
 * Inlines the boot script into index.html, in place of Vite's script tags. src/shell/boot.ts
 * explains the boot path. Since no other script tag runs, a static deployment's
 * Content-Security-Policy needs only this script's hash.
 */
export function bootScript({ entry, shell }: { entry: string; shell: string }): Plugin {
  let bundled: Promise<string> | undefined
  return {
    name: 'oriel:boot-script',
    transformIndexHtml: {
      order: 'post',
      async handler(html, { bundle }) {
        bundled ??= bundleScript({ entry, global: 'shell' })
        const chunks = bundle
          ? ['index.html', shell].flatMap((source) => chunksNeededBy(source, bundle))
          : []
        const files = [...new Set(chunks.map(({ fileName }) => `/${fileName}`))]
        const code = `${await bundled};shell.boot(${JSON.stringify(files)})`
        const hash = `'sha256-${createHash('sha256').update(code).digest('base64')}'`
        const policy = `<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(hash, WITH_LOOPBACK)}">`

        // A classic script would wait for the stylesheet, which would delay frames by a round trip.
        const script = `<script type="module" async nonce="${NONCE_PLACEHOLDER}">${code}</script>`
        return html
          .replace(ENTRY_TAGS, '')
          .replace('<title>', () => `${policy}\n    <title>`)
          .replace('</body>', () => `  ${script}\n  </body>`)
      },
    },
  }
}
