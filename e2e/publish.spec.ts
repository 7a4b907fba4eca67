import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { scratchFolder } from '../test-support/folders.ts'
import { archiveOf, zipOf } from '../test-support/packages.ts'
import { ORIEL_BIN, startProgram } from '../test-support/process.ts'
import { tabApp } from '../test-support/registry.ts'
import { createGate } from '../test-support/site.ts'
import { expectAccessible } from './support/accessibility.ts'
import {
  ATLAS,
  contentOf,
  dialogGuestOf,
  expect,
  guestOf,
  lastWordsOf,
  test,
} from './support/fixtures.ts'

const TAB = { type: 'tab', on: 'repo', key: 'main', label: 'Main', url: './index.html' }
const descriptor = (key, fields = {}) => JSON.stringify(tabApp(key, { modules: [TAB], ...fields }))

/** A Vite project with no configuration. Each kind of file that it loads tells its version. */
const viteProject = (version, fields) => ({
  'package.json': '{ "scripts": { "build": "vite build" } }',
  'public/oriel-app.json': descriptor('vite', { version, ...fields }),
  'public/note.txt': `public ${version}`,
  'public/back.svg': `<svg xmlns="http://www.w3.org/2000/svg"><title>${version}</title></svg>`,
  'index.html': '<button>Load</button><p></p><script type="module" src="/main.js"></script>',
  'main.js': `
    history.replaceState(null, '', '/week/12')
    document.querySelector('button').onclick = async () => {
      const { word } = await import('./lazy.js')
      const note = await (await fetch('/note.txt')).text()
      document.querySelector('p').textContent = ['main ${version}', word, note].join(', ')
    }`,
  'lazy.js': `import './lazy.css'; export const word = 'lazy ${version}'`,
  'lazy.css': `p { background: url(/back.svg); z-index: ${version} }`,
})

test('a default Vite build keeps all its own files while an update is held', async ({
  page,
  oriel,
  onEnd,
}) => {
  const { token } = (await oriel.contributor.post('/tokens', { name: 'publish' })).body
  async function publish(version, fields = {}) {
    const root = scratchFolder(onEnd)
    for (const [path, content] of Object.entries(viteProject(version, fields))) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      writeFileSync(join(root, path), content)
    }
    await build({ root, configFile: false, logLevel: 'silent' })
    const args = [ORIEL_BIN, 'publish', root, '--to', oriel.url]
    const program = startProgram(onEnd, args, { env: { ORIEL_TOKEN: token } })
    expect(await program.exited, program.output()).toBe(0)
  }
  async function expectVersion(resource, version) {
    await page.goto(`${resource}/apps/vite/main`)
    const frame = contentOf(page, 'vite/main')
    await expect.poll(() => frame.locator('p').evaluate(() => location.pathname)).toBe('/week/12')
    const background = page.waitForResponse(/back\.svg$/)
    await frame.getByRole('button').click()
    await expect(frame.locator('p')).toHaveText(
      `main ${version}, lazy ${version}, public ${version}`,
    )
    await expect(frame.locator('p')).toHaveCSS('z-index', version)
    expect(await (await background).text()).toContain(`<title>${version}<`)
  }

  await publish('1')
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/vite')
  const profileTab = { ...TAB, on: 'profile' }
  await publish('2', { permissions: ['identity'], modules: [profileTab] })
  await oriel.maintainer.put('/profiles/maintainer/apps/vite')

  await expectVersion(ATLAS, '1')
  await expectVersion('/maintainer/-', '2')
  await expectVersion(ATLAS, '1')
})

/** Uploads an app whose page has a link that no router takes, and tells which version has run. */
function uploadLinked(oriel, version, fields = {}) {
  const modules = ['repo', 'profile'].map((on) => ({ ...TAB, on, key: on, url: 'tab/index.html' }))
  const page = `<!doctype html><a href="/b?c=1">Link</a><h1></h1>
    <script src="/-/sdk/v1.js"></script>
    <script type="module">
      console.log('ran ${version}')
      window.host = await Oriel.connect({ history: true })
      document.querySelector('h1').textContent = '${version} at ' + host.context.route
    </script>`
  const files = {
    'oriel-app.json': descriptor('linked', { version, modules, ...fields }),
    'tab/index.html': page,
    [`lazy-${version}.js`]: `export default 'lazy ${version}'`,
    [`tab/near-${version}.js`]: `export default 'near ${version}'`,
  }
  return oriel.contributor.post('/packages', archiveOf(files))
}

test('a page that a frame loads by itself is of the version that its installation runs', async ({
  page,
  context,
  oriel,
}) => {
  await uploadLinked(oriel, '1')
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/linked')
  await uploadLinked(oriel, '2', { permissions: ['identity'] })
  await oriel.maintainer.put('/profiles/maintainer/apps/linked')
  const ran = new Set()
  page.on('console', (message) => message.text().startsWith('ran') && ran.add(message.text()))
  const other = await context.newPage()
  const [held, newest] = [contentOf(page, 'linked/repo'), contentOf(other, 'linked/profile')]
  await page.goto(`${ATLAS}/apps/linked/repo`)
  await expect(held.getByRole('heading')).toHaveText('1 at /')
  await other.goto('/maintainer/-/apps/linked/profile')
  await expect(newest.getByRole('heading')).toHaveText('2 at /')

  await held.getByText('Link').click()
  await expect(held.getByRole('heading')).toHaveText('1 at /b?c=1')
  await expect(page).toHaveURL(`${ATLAS}/apps/linked/repo/b?c=1`)
  await lastWordsOf(await guestOf(other, 'linked/profile'), () => location.assign('/d#e'))
  await expect(newest.getByRole('heading')).toHaveText('2 at /d#e')
  await page.evaluate(() => history.back())
  await expect(held.getByRole('heading')).toHaveText('1 at /')
  await expect(page).toHaveURL(`${ATLAS}/apps/linked/repo`)

  await other.reload()
  await expect(newest.getByRole('heading')).toHaveText('2 at /d#e')
  const guest = await guestOf(page, 'linked/repo')
  await guest.evaluate(() => void host.openDialog({ title: 'Edit', url: '/edit' }))
  await expect((await dialogGuestOf(page)).getByRole('heading')).toHaveText('1 at /edit')
  expect([...ran]).toEqual(['ran 1'])
})

test('a frame with a draft still loads its own files after an update', async ({ page, oriel }) => {
  await uploadLinked(oriel, '1')
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/linked')
  await page.goto(`${ATLAS}/apps/linked/repo`)
  const guest = await guestOf(page, 'linked/repo')
  await guest.evaluate(() => host.setUnsavedChanges(true))
  await uploadLinked(oriel, '2')
  await expect(page.getByText(/update/i)).toBeVisible()

  const load = (url) => guest.evaluate(`import('${url}').then((module) => module.default)`)
  expect(await load('/lazy-1.js')).toBe('lazy 1')
  expect(await load('./near-1.js')).toBe('near 1')
})

test('the Register page takes an archive, and says what is wrong with one', async ({
  page,
  oriel,
  signIn,
}) => {
  await signIn('contributor')
  await page.goto('/-/apps/-/register')
  await page.getByRole('radio', { name: 'From a URL' }).press('ArrowRight')
  const outcome = page.locator('#root [aria-live]')
  async function send(name, buffer) {
    await page.getByLabel('file or archive').setInputFiles({ name, buffer, mimeType: '' })
    await page.getByRole('button', { name: 'Register' }).press('Enter')
  }
  const files = (fields?) => ({
    'oriel-app.json': descriptor('sent', fields),
    'index.html': 'Sent',
  })

  await send('app.tgz', archiveOf({ 'oriel-app.json': descriptor('sent') }))
  await expect(outcome).toContainText('names "index.html", but the archive has no such file')
  await send('app.tar.gz', archiveOf(files({ permissions: ['camra'] }), 'app/'))
  await expect(outcome).toContainText('Did you mean "camera"?')

  const gate = createGate()
  await page.route('**/api/v1/packages', (route) => gate.opened.then(() => route.continue()))
  await send('app.zip', zipOf(files()))
  await expect(page.getByRole('progressbar', { name: 'Uploading' })).toBeVisible()
  await expectAccessible(page)
  gate.open()
  await expect(outcome).toContainText('sent 0.0.0 is in the catalog')
  await expect(page.getByRole('progressbar')).toHaveCount(0)

  await oriel.maintainer.put('/repos/maintainer/atlas/apps/sent')
  await send('app.zip', zipOf(files({ version: '1.0.0', permissions: ['identity'] })))
  await expect(outcome).toContainText('1 installation keeps its earlier version')
})
