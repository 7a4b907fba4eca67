import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '../test-support/folders.ts'
import { archiveOf, packagesOn } from '../test-support/packages.ts'
import { ORIEL_BIN, startProgram } from '../test-support/process.ts'
import { ATLAS, contentOf, expect, guestOf, lastWordsOf, tabLink } from './support/fixtures.ts'
import { test } from './support/product.ts'
import { ROUTERS, routedAppFiles, routedTabs } from './support/routed-app.ts'

test.use({ hasExamples: false })

const descriptor = (url) => ({ key: 'a', name: 'A', version: '1.0.0', modules: routedTabs(url) })
const packageFiles = async () => ({
  ...(await routedAppFiles()),
  'oriel-app.json': JSON.stringify(descriptor('./')),
})

/** The ways to put the app on the repository. Its own server knows nothing of its routes. */
const HOSTINGS = {
  async 'under a path of its own server'({ oriel, sites }) {
    const files = await routedAppFiles()
    for (const [path, body] of Object.entries(files)) sites.serve(`a/tools/app/${path}`, body)
    await oriel.maintainer.post(
      '/apps',
      descriptor(sites.serve('a/tools/app/', files['index.html'])),
    )
    await oriel.maintainer.put('/repos/maintainer/atlas/apps/a')
  },
  async 'in a package'({ oriel, sites }) {
    const download = packagesOn(oriel, sites).offer('a', archiveOf(await packageFiles(), 'a/'))
    await oriel.contributor.post('/releases', { download })
    await oriel.maintainer.put('/repos/maintainer/atlas/apps/a')
  },
}
const [selfHost] = Object.values(HOSTINGS)

async function startDev(onEnd) {
  const folder = scratchFolder(onEnd)
  mkdirSync(join(folder, 'assets'))
  for (const [path, body] of Object.entries(await packageFiles()))
    writeFileSync(join(folder, path), body)
  const dev = startProgram(onEnd, [ORIEL_BIN, 'dev', '--port', '0', folder])
  return dev.printed(/http:\S+preview/)
}

async function expectNewWindow(page, url) {
  const [opened] = await Promise.all([
    page.context().waitForEvent('page'),
    contentOf(page, 'a/data')
      .getByText('Two')
      .click({ modifiers: ['ControlOrMeta'] }),
  ])
  await expect(contentOf(opened, 'a/data').getByRole('heading')).toHaveText('Item 2')
  await expect(opened).toHaveURL(url)
  await opened.close()
}

async function reloadFrame(page, id) {
  await lastWordsOf(await guestOf(page, id), () => {
    document.querySelector('h1').textContent = 'Old'
    location.reload()
  })
}

/** Without the Navigation API, a frame that reloads asks its site for the route itself. */
async function reloadAsOlderBrowser(page, url) {
  await page.addInitScript(() => Object.defineProperty(window, 'navigation', { value: undefined }))
  await page.goto(url)
  const app = contentOf(page, 'a/data')
  await app.getByText('One').click()
  await expect(app.getByRole('heading')).toHaveText('Item 1 first')
  await reloadFrame(page, 'a/data')
  await expect(app.getByRole('heading')).toHaveText('Item 1 first')
  const guest = await guestOf(page, 'a/data')
  expect(await guest.evaluate(async () => (await fetch('/assets/none.js')).status)).toBe(404)
  await page.goBack()
  await expect(app.getByRole('heading')).toHaveText('Items')
}

/** Goes through the app, from its start. `addressOf` gives the host's address for a route. */
async function walk(page, id, addressOf) {
  const app = contentOf(page, id)
  async function expectAt(route, heading) {
    await expect(app.getByRole('heading')).toHaveText(heading)
    await expect(page).toHaveURL(addressOf(route))
  }
  await expectAt('/items', 'Items')
  await app.getByText('One').click()
  await expectAt('/items/1', 'Item 1 first')
  await app.getByText('Two').click()
  await expectAt('/items/2?sort=new#notes', 'Item 2')

  await page.reload()
  await expectAt('/items/2?sort=new#notes', 'Item 2')
  await page.goBack()
  await expectAt('/items/1', 'Item 1 first')

  await reloadFrame(page, id)
  await expectAt('/items/1', 'Item 1 first')
  await app.getByRole('button', { name: 'Back' }).click()
  await expectAt('/items', 'Items')
  await page.goForward()
  await expectAt('/items/1', 'Item 1 first')
  await page.goBack()
  await expectAt('/items', 'Items')
}

for (const [where, install] of Object.entries(HOSTINGS)) {
  test(`react-router and vue-router work ${where}`, async ({ page, oriel, sites }) => {
    await install({ oriel, sites })
    await page.goto(ATLAS)
    for (const key of ROUTERS) {
      await tabLink(page, key).click()
      await walk(page, `a/${key}`, (route) => `${ATLAS}/apps/a/${key}${route}`)
      await page.goBack()
      await expect(page).toHaveURL(ATLAS)
    }
  })
}

test('a router works in <oriel-tabs>', async ({ page, oriel, sites, product }) => {
  await selfHost({ oriel, sites })
  await product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>')
  await walk(page, 'a/data', (route) => ({ searchParams }) => {
    return searchParams.get('own') === 'a b' && searchParams.get('oriel') === `a/data${route}`
  })
})

test('a router works in oriel dev', async ({ page, onEnd }) => {
  const preview = await startDev(onEnd)
  await page.goto(preview)
  await walk(page, 'a/data', (route) => (url) => url.searchParams.get('route') === route)
  await expectNewWindow(page, /route=\/items\/2%3Fsort%3Dnew%23notes$/)
  await reloadAsOlderBrowser(page, `${preview}?route=/items`)
})

test('a router’s blocker undoes Back, and repeats it', async ({ page, oriel, sites }) => {
  await selfHost({ oriel, sites })
  await page.goto(`${ATLAS}/apps/a/data/items`)
  const app = contentOf(page, 'a/data')
  await app.getByText('Edit').click()
  await expect(page).toHaveURL(`${ATLAS}/apps/a/data/edit`)

  await page.goBack()
  await expect(app.getByText('Discard')).toBeVisible()
  await expect(page).toHaveURL(`${ATLAS}/apps/a/data/edit`)
  await app.getByText('Discard').click()
  await expect(app.getByRole('heading')).toHaveText('Items')
  await expect(page).toHaveURL(`${ATLAS}/apps/a/data/items`)
})

test('in an older browser, a package’s page is found by a reload and a new window', async ({
  page,
  oriel,
  sites,
}) => {
  await HOSTINGS['in a package']({ oriel, sites })
  await reloadAsOlderBrowser(page, `${ATLAS}/apps/a/data/items`)
  await expectNewWindow(page, `${ATLAS}/apps/a/data/items/2?sort=new#notes`)
})
