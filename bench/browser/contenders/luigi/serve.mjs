import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundle } from '../../bundle.mjs'
import { GUEST_PAGE, hostPage } from '../../pages.mjs'

const PACKAGE = join(import.meta.dirname, '../../../node_modules/@luigi-project/core')
const FONTS = 'baseTheme/fonts'

/**
 * Luigi core's own script, stylesheet and fonts. Its configuration is inlined, to save a request.
 * @param {{ loadsOnStartup: boolean }} options
 * @returns {import('../index.mjs').Host}
 */
export const hostLuigi =
  (options) =>
  async ({ origin, sites }) => {
    const fonts = readdirSync(join(PACKAGE, FONTS))
      .filter((file) => file.endsWith('.woff2'))
      .map((file) => `${FONTS}/${file}`)
    for (const file of ['luigi.js', 'luigi.css', ...fonts])
      sites.serve(`${origin}/${file}`, readFileSync(join(PACKAGE, file)))

    const config = await bundle('contenders/luigi/core.mjs', 'config')
    const head = '<link rel="stylesheet" href="/luigi.css">'
    const body = `<script src="/luigi.js"></script>
      <script>${config}; config.configure(Luigi, ${JSON.stringify(options)})</script>`

    return (scene) => {
      for (const { url } of scene.apps) sites.serve(`${url}preload`, GUEST_PAGE)
      const page = sites.serve(`${origin}/${scene.name}`, hostPage(scene, { head, body }))
      return `${page}#/${scene.apps[0]?.key}`
    }
  }
