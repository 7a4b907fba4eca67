// A product's page with no Oriel server: the package's files and a list, on a plain web server.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DESK, deskApp } from '../test-support/desk.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { ORIEL_BIN } from '../test-support/process.ts'
import { tabApp } from '../test-support/registry.ts'
import { test as base, expect, guestOf } from './support/fixtures.ts'

const EMBED = 'dist/web/embed'
const GUEST = `<!doctype html><script>${readFileSync('dist/web/sdk/v1.js', 'utf8')}</script>
  <script>
    window.codeOf = (call) => call.then(() => 'ok', (error) => error.code)
    Oriel.connect().then((host) => Object.assign(window, { host }))
  </script>`

const test = base.extend({
  baseURL: [undefined, { option: true }],

  /** Bundles the descriptors, and opens a page that has the element. */
  open: async ({ page, sites, onEnd }, use) => {
    const folder = scratchFolder(onEnd)
    function write(content) {
      const file = join(folder, `${content.key}.json`)
      writeFileSync(file, JSON.stringify(content))
      return file
    }
    for (const name of readdirSync(EMBED).filter((name) => name.endsWith('.js')))
      sites.serve(`product/vendor/oriel/${name}`, readFileSync(join(EMBED, name), 'utf8'))

    await use(async (body, descriptors, product?) => {
      const flags = product ? ['--product', write(product)] : []
      const args = [ORIEL_BIN, 'bundle', ...descriptors.map(write), ...flags]
      sites.serve(
        'product/apps.json',
        execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }),
      )
      const script = '<script type="module" src="/vendor/oriel/v1.js"></script>'
      await page.goto(sites.serve('product/', `<!doctype html>${script}${body}`))
    })
  },
})

test('a list runs a product’s apps, and nothing calls a registry', async ({
  page,
  sites,
  open,
}) => {
  const requested = []
  page.on('request', (request) => requested.push(new URL(request.url()).pathname))
  page.on('websocket', (socket) => requested.push(socket.url()))
  await open(
    `<oriel-panels id="apps" kind="inbox" resource="support" location="ticket.sidebar" apps="/apps.json" right="write"></oriel-panels>
    <script>
      apps.context = { ticket: { id: 7 } }
      apps.methods = { 'notes.add': (caller, text) => ({ text }) }
    </script>`,
    [deskApp('a', { url: sites.serve('a/', GUEST) })],
    DESK,
  )
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate('host.context.ticket')).toEqual({ id: 7 })
  expect(await guest.evaluate("host.notes.add('Hi')")).toEqual({ text: 'Hi' })
  expect(await guest.evaluate("codeOf(host.storage.get('k'))")).toBe('unsupported')
  expect(await guest.evaluate("host.supports('storage.get')")).toBe(false)
  await guest.evaluate("host.toast({ message: 'Saved' })")
  await expect(page.getByRole('status')).toContainText('Saved')

  await page.evaluate("apps.setAttribute('right', 'read')")
  await expect.poll(() => guest.isDetached()).toBe(true)
  const reader = await guestOf(page, 'a/main')
  expect(await reader.evaluate("codeOf(host.notes.add('Hi'))")).toBe('forbidden')
  expect(requested.filter((path) => !/^\/(vendor\/oriel\/.+|favicon.ico)?$/.test(path))).toEqual([
    '/apps.json',
  ])
})

test('a list runs a repository’s tabs too, and a wrong list gets one clear line', async ({
  page,
  sites,
  open,
}) => {
  const app = tabApp('a')
  app.modules[0].url = sites.serve('a/', GUEST)
  await open(
    `<oriel-tabs id="tabs" repo="acme/site" apps="/apps.json"></oriel-tabs>
    <script>
      const errors = []
      addEventListener('oriel-error', (event) => errors.push(event.detail.message))
    </script>`,
    [app],
  )
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate('host.context.repo')).toEqual({ fullName: 'acme/site' })

  await page.evaluate("tabs.setAttribute('apps', '/')")
  await expect
    .poll(() => page.evaluate('errors'))
    .toEqual(['/ is not a list that "oriel bundle" printed.'])
})
