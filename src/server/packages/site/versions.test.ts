import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { archiveOf, fetchSite, packagesOn } from '../../../../test-support/packages.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { HOUR } from '../../lib/time.ts'

const oriel = await startTestRegistry(afterAll)
const { newFolders } = packagesOn(oriel)

const modules = [{ type: 'tab', on: 'repo', key: 'main', label: 'Main', url: './' }]
const AS_FRAME = { accept: 'text/html', 'sec-fetch-dest': 'iframe' }

/** Publishes a version, and gives its base URL. */
async function publish(key, version, fields = {}) {
  const files = {
    'oriel-app.json': JSON.stringify(tabApp(key, { modules, version: `${version}`, ...fields })),
    'index.html': `Page ${version}`,
    'data.zip': 'Download',
    [`only-${version}.html`]: '',
    [`assets/${version}.js`]: `${version}`,
  }
  return (await oriel.contributor.post('/packages', archiveOf(files))).body.app.baseUrl
}
const get = (path, base, headers?) => fetchSite(new URL(path, base).href, headers)
const statusOf = async (path, base, headers?) => (await get(path, base, headers)).status

test('an app keeps its last five replaced versions, until it is removed', async () => {
  const before = newFolders().length
  const bases = []
  for (const version of [0, 1, 2, 3, 4, 5, 6]) bases.push(await publish('often', version))
  const statuses = (root) =>
    Promise.all(bases.map((base, version) => statusOf(`${root}assets/${version}.js`, base)))

  for (const root of ['./', '/']) expect(await statuses(root)).toEqual([404, ...Array(6).fill(200)])
  expect(newFolders()).toHaveLength(before + 6)

  await oriel.contributor.delete('/apps/often')
  for (const root of ['./', '/']) expect(await statuses(root)).toEqual(Array(7).fill(404))
  await publish('often', 7)
  expect(newFolders()).toHaveLength(before + 1)
})

test('a version is kept for a day from when its last installation left it', async () => {
  onTestFinished(() => void vi.useRealTimers())
  const base = await publish('daily', 1)
  async function statusAfter(hours) {
    vi.setSystemTime(Date.now() + hours * HOUR)
    // Any upload looks for unused packages, as the hourly sweep does.
    await publish('sweeper', 1)
    return statusOf('assets/1.js', base)
  }
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/daily')
  await publish('daily', 2, { permissions: ['identity'] })
  expect(await statusAfter(25)).toBe(200)
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/daily')
  expect(await statusAfter(23)).toBe(200)
  expect(await statusAfter(2)).toBe(404)
})

test('a replaced version starts no page at an address that does not name it', async () => {
  const old = await publish('moved', 1)
  await publish('moved', 2)
  const headers = { ...AS_FRAME, referer: old }
  expect((await get('/week/12', old, headers)).body).toContain('Page 2')
  expect(await statusOf('/only-1.html', old, headers)).toBe(404)
})

test('while an update is held, a frame gets no guessed page, but does get a download', async () => {
  const base = await publish('split', 1)
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/split')
  await publish('split', 2, { permissions: ['identity'] })
  for (const path of ['/', '/index.html', '/week/12'])
    expect((await get(path, base, AS_FRAME)).body).toContain('oriel:module-url')
  expect((await get('/data.zip', base, AS_FRAME)).body).toBe('Download')
})

test('a missing script or stylesheet is not answered with a page', async () => {
  const base = await publish('missing', 1)
  for (const path of ['/assets/none.js', 'assets/none.css'])
    for (const accept of ['*/*', 'text/html']) {
      const { status, headers } = await get(path, base, { accept })
      expect([status, headers['content-type']]).toEqual([404, 'text/plain; charset=UTF-8'])
    }
  expect((await get('/files/main.js', base, AS_FRAME)).body).toContain('Page 1')
})
