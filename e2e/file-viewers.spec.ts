import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readFiles } from '../src/server/lib/files.ts'
import { startDevServer } from '../src/testing/dev-server.ts'
import { createPreview } from '../src/testing/preview.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone } from '../test-support/git.ts'
import { dialogGuestOf, expect, guestOf, test } from './support/fixtures.ts'

const VIEWER = { type: 'file-viewer', extensions: ['.csv'] }

test('a viewer and its dialog know their file, and a push does not reload them', async ({
  page,
  apps,
  oriel,
  sites,
  signIn,
}) => {
  const path = 'data/Größe #1.csv'
  const clone = createClone(join(oriel.dataDir, 'repos/maintainer/sheets'))
  const revision = clone.commit({ [path]: 'a,b' })
  const url = `${sites.serve('a/main', apps.guestPage())}?at={file.commit.hash}`
  await apps.add('a', { target: 'repos/maintainer/sheets', modules: [{ ...VIEWER, url }] })
  await signIn('maintainer')
  await page.goto('/maintainer/sheets/-/files/data')
  const link = page.getByRole('link', { name: 'Größe #1.csv' })
  // The viewers are listed late, and the source must not show meanwhile.
  const asked = new Promise((resolve) => page.route(/modules.*context=/, resolve, { times: 1 }))
  await link.click()
  const listing = await asked
  await expect(page.getByRole('status', { name: 'Loading' })).toBeVisible()
  await expect(page.getByText('a,b')).toHaveCount(0)
  await listing.continue()
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate(() => firstContext.file)).toEqual({ path, revision })

  await guest.evaluate(() => void host.openDialog({ title: 'Row', url: location.href }))
  const dialog = await dialogGuestOf(page)
  expect(await dialog.evaluate(() => firstContext.file)).toEqual({ path, revision })
  await page.keyboard.press('Escape')

  const pushed = clone.commit({ [path]: 'a,b\n1,2' })
  // A second viewer's button shows that the page has heard of the push.
  await apps.add('b', { target: 'repos/maintainer/sheets', modules: [VIEWER] })
  await expect(page.getByRole('group', { name: 'View as' }).getByRole('button')).toHaveCount(3)
  expect(await guest.evaluate(() => host.context.file)).toEqual({ path, revision })

  await page.goBack()
  await link.click()
  const next = await guestOf(page, 'a/main')
  expect(await next.evaluate(() => firstContext.file)).toEqual({ path, revision: pushed })
})

const SHOWS_ITS_FILE = `<!doctype html><title>Viewer</title><output></output>
  <script src="http://localhost:4000/sdk/v1.js"></script>
  <script type="module">
    const host = await Oriel.connect()
    const { repo, file: { path, revision } } = host.context
    const read = await (await host.readFile(path, { revision })).text()
    const fetched = await (await fetch(await host.fileUrl(path))).text()
    const { name } = await host.request('/repos/' + repo.fullName)
    document.querySelector('output').append([name, path, read === fetched && read].join(' | '))
  </script>`

test('an author previews and tests a viewer with their own files, which stay as they were', async ({
  page,
  onEnd,
}) => {
  const [project, repos] = [scratchFolder(onEnd), scratchFolder(onEnd)]
  const viewer = { ...VIEWER, on: 'repo', key: 'table', label: 'Table', url: './' }
  const modules = [viewer, { ...viewer, key: 'model', label: 'Model', extensions: ['stl'] }]
  const app = { key: 'mine', name: 'Mine', permissions: ['repo:read'], modules }
  writeFileSync(join(project, 'oriel-app.json'), JSON.stringify(app))
  writeFileSync(join(project, 'index.html'), SHOWS_ITS_FILE)
  createClone(join(repos, 'acme/sales')).commit({ 'a.csv': '1', 'b  #2.csv': '2', 'c.txt': '3' })
  createClone(join(repos, 'stock')).commit({ 'd.csv': '4' })
  // Another Oriel manages this one, and would put its hooks into it.
  mkdirSync(join(repos, 'stock/.git/oriel'))
  const before = await readFiles(repos)
  const { url, stop } = await startDevServer(project, { '--repos': repos })
  onEnd(stop)
  const oriel = createPreview(page, url)
  const output = page.frameLocator('[data-oriel-frame] iframe').locator('output')

  await oriel.open()
  await expect(output).toHaveText('sales | a.csv | 1')
  await page.getByRole('combobox', { name: 'File' }).selectOption('b  #2.csv')
  await expect(output).toHaveText('sales | b #2.csv | 2')
  expect(new URL(page.url()).searchParams.get('file')).toBe('b  #2.csv')
  await page.getByRole('link', { name: 'Open the file’s page' }).click()
  await expect(page.getByRole('group', { name: 'View as' })).toBeVisible()
  await expect(output).toHaveText('sales | b #2.csv | 2')

  await oriel.open({ file: 'd.csv' })
  await expect(output).toHaveText('stock | d.csv | 4')
  await page.getByRole('combobox', { name: 'Repository' }).selectOption('maintainer/atlas')
  await expect(output).toContainText('atlas | data/places.csv')
  await page.getByRole('combobox', { name: 'Repository' }).selectOption('acme/sales')
  const fullPage = page.getByRole('link', { name: 'Open a full page' })
  await expect(fullPage).toHaveAttribute('href', '/acme/sales')

  for (const [choice, message] of [
    [{ file: 'e.csv' }, 'There is no file "e.csv" in acme/sales, maintainer/stock'],
    [{ module: 'table', file: 'c.txt' }, '“Table” takes .csv files, so it would not show "c.txt".'],
    [{ module: 'model' }, '“Model” takes .stl files, and there is none in'],
    [{ repo: 'acme/slaes' }, 'The preview has no repository acme/slaes.'],
  ])
    await expect(oriel.open(choice)).rejects.toThrow(message)
  const change = (repo) =>
    fetch(`/api/v1/repos/${repo}`, { method: 'DELETE' }).then((r) => r.status)
  expect(await page.evaluate(change, 'maintainer/stock')).toBe(403)
  expect(await readFiles(repos)).toEqual(before)
})
