import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { decodeJwt } from 'jose'
import { createServer } from 'vite'
import { deskApp, deskPanel } from '../test-support/desk.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { freePort, ORIEL_BIN, startProgram } from '../test-support/process.ts'
import { expectAccessible } from './support/accessibility.ts'
import { DECLARATION } from './support/desk.ts'
import {
  ATLAS,
  contentOf,
  expect,
  guestOf,
  heard,
  tabLink,
  test,
  wrapperOf,
} from './support/fixtures.ts'

const tab = (key, fields = {}) => ({
  type: 'tab',
  on: 'repo',
  key,
  label: key,
  url: './',
  ...fields,
})
const row = (page, name) => page.locator(`li[data-name="${name}"]`).first()

function writeApp(onEnd, files) {
  const folder = scratchFolder(onEnd)
  const write = (name, content) =>
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content, null, 2),
    )
  for (const [name, content] of Object.entries(files)) write(name, content)
  return { folder, write }
}
const startDev = (onEnd, ...args) =>
  startProgram(onEnd, [ORIEL_BIN, 'dev', '--port', '0', ...args]).printed(/http:\S+preview/)

test('oriel dev follows the descriptor and the files, and keeps the last good version', async ({
  page,
  onEnd,
}) => {
  const app = {
    key: 'mine',
    name: 'Mine',
    modules: [tab('one', { url: 'https://mine.example/index.html' })],
  }
  const { folder, write } = writeApp(onEnd, {
    'oriel-app.json': app,
    'index.html': '<h1>First</h1>',
    '.env': 'secret',
  })
  const url = await startDev(onEnd, folder)
  await page.goto(url)
  const heading = contentOf(page, 'mine/one').getByRole('heading')
  await expect(heading).toHaveText('First')
  await expect(wrapperOf(page, 'mine/one').locator('iframe')).toHaveAttribute(
    'allow',
    'local-network-access',
  )
  expect(await heading.evaluate(async () => (await fetch('/.env')).status)).toBe(404)

  write('index.html', '<h1>Second</h1>')
  await expect(heading).toHaveText('Second')
  write('oriel-app.json', { ...app, modules: [...app.modules, tab('two')] })
  await expect(tabLink(page, 'two')).toBeVisible()
  write('oriel-app.json', { ...app, modules: [tab('one', { url: 'ftp://mine.example' })] })
  await expect(page.getByRole('alert')).toContainText(/last good version.*Line 10.*not an http/)
  await expect(heading).toHaveText('Second')

  await page.getByRole('link', { name: 'Open a full page' }).click()
  await expect(page).toHaveURL(new URL(ATLAS, url).href)
  await tabLink(page, 'two').click()
  await expect(contentOf(page, 'mine/two').getByRole('heading')).toHaveText('Second')
  await expect(wrapperOf(page, 'mine/two').locator('iframe')).toHaveAttribute('allow', '')
})

test('the author’s own dev server hot-reloads, with no reload of the host', async ({
  page,
  onEnd,
}) => {
  const script = (text) =>
    `document.body.textContent = '${text} ' + (window.runs = (window.runs ?? 0) + 1); import.meta.hot.accept()`
  const { folder, write } = writeApp(onEnd, {
    'bitbucket-app.xml':
      '<app><slug>hot</slug><name>Hot</name><repo><tab key="main" label="Hot" url="https://hot.example/"/></repo></app>',
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': script('Before'),
  })
  const port = await freePort()
  const vite = await createServer({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    server: { port, host: '127.0.0.1' },
  })
  onEnd(() => vite.close())
  await vite.listen()
  const connected = page.waitForEvent('console', (message) =>
    message.text().includes('[vite] connected'),
  )
  await page.goto(await startDev(onEnd, folder, '--app-url', `http://localhost:${port}`))
  await expect(contentOf(page, 'hot/main').getByText('Before 1')).toBeVisible()
  await connected

  write('main.js', script('After'))
  await expect(contentOf(page, 'hot/main').getByText('After 2')).toBeVisible()
})

test('a user app previews under oriel dev', async ({ page, onEnd }) => {
  const app = { key: 'ink', name: 'Ink', assets: [{ type: 'style', url: 'ink.css' }] }
  const { folder, write } = writeApp(onEnd, {
    'oriel-app.json': app,
    'ink.css': 'h1 { color: rgb(1, 1, 1) }',
  })
  await page.goto(await startDev(onEnd, folder))
  await expect(page.locator('h1')).toHaveCSS('color', 'rgb(1, 1, 1)')
  write('ink.css', 'h1 { color: rgb(22, 22, 22) }')
  await expect(page.locator('h1')).toHaveCSS('color', 'rgb(22, 22, 22)')
})

test('a running Oriel previews after a click, over sample data, with an inspector', async ({
  page,
  apps,
  oriel,
  sites,
  signIn,
}) => {
  sites.serve('draft/', apps.guestPage())
  const forAdmins = tab('admin', {
    when: [{ condition: 'has_permission', params: { permission: 'admin' } }],
  })
  const assets = [{ type: 'script', url: 'user.js' }]
  const app = {
    key: 'draft',
    name: 'Draft',
    permissions: ['repo:read', 'identity'],
    modules: [tab('main'), forAdmins],
    assets,
  }
  const source = sites.serve('draft/oriel-app.json', JSON.stringify(app))
  await signIn('maintainer')
  await page.goto(`/-/preview?source=${source}`)
  await expectAccessible(page)
  expect(sites.requests()).toEqual([])

  await page.getByRole('button', { name: 'Preview' }).click()
  let guest = await guestOf(page, 'draft/main')
  expect(await guest.evaluate(() => codeOf(host.request('/repos/maintainer/vault')))).toBe(
    'permission-denied',
  )
  await guest.evaluate(() => host.request('/repos/maintainer/atlas'))
  await row(page, 'request').getByText('request').click()
  await expect(row(page, 'request')).toContainText(
    /ms.*repo:read: granted.*"fullName": "maintainer\/atlas"/s,
  )
  const [{ token }] = await Promise.all([
    guest.evaluate(() => host.getToken()),
    page.getByRole('button', { name: 'Allow' }).click(),
  ])
  expect(token, 'the real key signs nothing here').toBe('preview')

  await page.getByRole('button', { name: 'Fire' }).click()
  await expect.poll(() => heard(guest, 'route')).toEqual(['/settings'])
  await page.getByLabel('Delay').selectOption('storage.get')
  await guest.evaluate(() => void host.storage.get('k').catch(() => {}))
  await expect(row(page, 'storage.get')).toContainText(/\d{4}\.\d ms/)

  for (const [label, value] of Object.entries({
    Theme: 'dark',
    Locale: 'de-DE',
    Width: '375',
    Viewer: 'read',
  }))
    await page.getByRole('combobox', { name: label }).selectOption(value)
  await page.getByLabel('Deny repo:read').check()
  await page.reload()
  await page.getByRole('button', { name: 'Preview' }).click()
  guest = await guestOf(page, 'draft/main')
  expect(await guest.evaluate(() => [firstContext.theme, firstContext.locale, innerWidth])).toEqual(
    ['dark', 'de-DE', 375],
  )
  expect(
    await guest.evaluate(() =>
      Promise.all([host.request('/repos/maintainer/atlas'), host.storage.set('k', 1)].map(codeOf)),
    ),
  ).toEqual(['permission-denied', 'forbidden'])
  await expect(page.getByRole('list', { name: 'Modules' })).toContainText(
    /draft.localhost:\d+\/\?repo=maintainer\/atlas.*hidden.*shown only if/,
  )
  await expectAccessible(page)

  expect(sites.requests(`${sites.origin('draft')}/user.js`)).toEqual([])
  expect((await oriel.anonymous.get('/apps/draft')).status).toBe(404)
})

test('a bare page previews as a tab or a panel, under oriel dev with a signed token', async ({
  page,
  apps,
  sites,
  onEnd,
}) => {
  const url = await startDev(onEnd, sites.serve('bare/', apps.guestPage()))
  await page.goto(url)
  await guestOf(page, 'page/repo-tab')
  await page.getByRole('combobox', { name: 'Module' }).selectOption('profile-panel')
  const guest = await guestOf(page, 'page/profile-panel')

  const [{ token }] = await Promise.all([
    guest.evaluate(() => host.getToken()),
    page.getByRole('button', { name: 'Allow' }).click(),
  ])
  expect(decodeJwt(token)).toMatchObject({
    iss: new URL(url).origin,
    aud: 'page',
    resource: 'maintainer',
  })
})

test('oriel dev previews each of a product’s locations from its samples', async ({
  page,
  onEnd,
}) => {
  const modules = [
    deskPanel('./'),
    tab('reports', { on: 'inbox', location: 'inbox.tabs', url: './' }),
  ]
  const { folder } = writeApp(onEnd, {
    'oriel-product.json': DECLARATION,
    'oriel-app.json': deskApp('mine', { modules }),
    'index.html': `<script>${readFileSync('dist/web/sdk/v1.js', 'utf8')}</script>
      <script>Oriel.connect().then((host) => Object.assign(window, { host }))</script>`,
  })
  await page.goto(await startDev(onEnd, folder, '--product', join(folder, 'oriel-product.json')))
  const guest = await guestOf(page, 'mine/main')
  expect(await guest.evaluate('host.context')).toMatchObject({
    resource: { kind: 'inbox', name: 'support' },
    ticket: { id: 7 },
  })
  expect(await guest.evaluate("host.notes.add('Hi')")).toEqual({ id: 1 })
  await expect(row(page, 'notes.add')).toBeVisible()

  await page.getByRole('textbox', { name: 'Context' }).fill('{ "ticket": { "id": 8 } }')
  await page.getByRole('button', { name: 'Apply' }).click()
  await expect.poll(() => guest.evaluate('host.context.ticket')).toEqual({ id: 8 })
  await guest.evaluate("void host.on('ticket:saved', (saved) => Object.assign(window, { saved }))")
  await page.getByRole('button', { name: 'Fire' }).click()
  await expect.poll(() => guest.evaluate('window.saved')).toEqual({ id: 7 })
  await expectAccessible(page)

  await page.getByLabel('Location').selectOption('inbox.tabs')
  const reports = await guestOf(page, 'mine/reports')
  expect(await reports.evaluate('host.context.ticket')).toBeUndefined()
})
