import { afterAll, expect, test } from 'vitest'
import {
  archiveOf,
  cozyApp,
  fetchSite,
  infoXml,
  packagesOn,
} from '../../../../test-support/packages.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { refusal, reviewOn } from '../../../../test-support/review.ts'
import { startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { as, offer } = packagesOn(oriel, sites)
const { operator, member, changeApp, setPolicy, approve, waiting, versionOf, historyOf } =
  reviewOn(oriel)
await setPolicy('review')

const modules = [{ type: 'tab', on: 'repo', key: 'main', label: 'Main', url: './' }]
const tabPackage = (key, version, fields = {}) =>
  archiveOf({
    'oriel-app.json': JSON.stringify(tabApp(key, { modules, version, ...fields })),
    'index.html': `Version ${version}`,
  })
const packageOf = async (slug) =>
  (await member.get('/me/packages')).body.packages.find((each) => each.slug === slug)

test('an upload’s files are kept while it waits, and served only once it is approved', async () => {
  await member.post('/packages', tabPackage('hosted', '1.0.0'))
  await approve('hosted')
  const update = tabPackage('hosted', '2.0.0', { permissions: ['identity'] })
  const { status, body } = await member.post('/packages', update)
  const { baseUrl, revision } = body.app
  expect(status).toBe(202)
  expect((await member.post('/packages', update)).body.app.revision).toBe(revision)
  expect((await fetchSite(baseUrl)).status).toBe(404)
  expect((await fetchSite(new URL('/', baseUrl).href)).body).toContain('Version 1.0.0')
  const files = await operator.fetch('/api/v1/admin/submissions/hosted/files')
  expect(await files.text()).toContain('Version 2.0.0')

  await approve('hosted')
  expect((await fetchSite(baseUrl)).body).toContain('Version 2.0.0')
})

test('a release that waits cannot be installed, whether or not it is for the catalog', async () => {
  const release = (version, manifest = {}) => {
    const archive = archiveOf(cozyApp({ version, ...manifest }), 'notes/')
    return member.post('/releases', { download: offer(`notes-${version}`, archive) })
  }
  const offered = async () => (await (await member.fetch('/registry/notes')).json()).versions?.beta
  expect(await release('1.0.0')).toMatchObject({ status: 202, body: { isWaiting: true } })
  expect(await offered()).toBeUndefined()
  await approve('notes')
  expect((await release('1.1.0-beta.1')).status).toBe(201)

  const permissions = { apps: { type: 'io.cozy.apps' } }
  expect((await release('2.0.0-beta.1', { permissions })).status).toBe(202)
  expect(await offered()).toEqual(['1.0.0', '1.1.0-beta.1'])
  await approve('notes')
  expect([await versionOf('notes'), (await offered()).at(-1)]).toEqual(['1.0.0', '2.0.0-beta.1'])
  expect((await as('contributor').install('notes')).app.attributes.state).toBe('ready')

  await changeApp('notes', { blocked: true })
  expect(await offered()).toBeUndefined()
  expect(await release('1.2.0-beta.1')).toMatchObject(refusal(403, 'blocked'))
  expect((await as('maintainer').install('notes')).cause).toContain('blocked')
})

test('a release waits when it comes through Nextcloud’s API', async () => {
  const archive = archiveOf({ 'appinfo/info.xml': infoXml('news', '1.0.0') }, 'news/')
  const { status } = await fetch(`${oriel.url}/nextcloud/api/v1/apps/releases`, {
    method: 'POST',
    headers: member.credentials,
    body: JSON.stringify({ download: offer('news', archive) }),
  })
  expect([status, await versionOf('news')]).toEqual([202, undefined])
})

test('a user package runs once it is approved, and its removal spares a blocked or handed-on app', async () => {
  await as('contributor').install('mine', offer('mine', tabPackage('mine', '1.0.0')))
  expect(await packageOf('mine')).toMatchObject({ state: 'installed', isWaiting: true })
  await approve('mine')
  expect(await packageOf('mine')).toMatchObject({ state: 'ready', isWaiting: false })

  await changeApp('mine', { blocked: true })
  expect(await member.delete('/me/packages/mine')).toMatchObject(refusal(403, 'blocked'))
  await changeApp('mine', { blocked: false })
  await changeApp('mine', { publisher: 'maintainer' })
  expect((await member.delete('/me/packages/mine')).status).toBe(204)
  const { baseUrl } = (await operator.get('/apps/mine')).body
  expect((await fetchSite(baseUrl)).body).toContain('Version 1.0.0')
  expect((await historyOf('mine')).filter((entry) => entry.includes('package.'))).toEqual([
    'contributor package.installed',
    'contributor package.removed',
  ])
})

test('a package that no operator would see does not run, and a removed one no longer waits', async () => {
  const source = offer('page', archiveOf(cozyApp()))
  expect((await as('contributor').install('page', source)).cause).toContain('as a release')
  expect((await as('maintainer').install('page', source)).app.attributes.state).toBe('ready')

  await as('contributor').install('brief', offer('brief', tabPackage('brief', '1.0.0')))
  expect(await waiting('brief')).toBeDefined()
  await member.delete('/me/packages/brief')
  expect(await waiting('brief')).toBeUndefined()
})

test('an install link submits a new app, and enables nothing', async () => {
  const descriptor = JSON.stringify(tabApp('linked'))
  const link = { descriptor_uri: sites.serve('linked/oriel-app.json', descriptor) }
  const { digest } = (await member.post('/install-links/offer', link)).body
  const target = { kind: 'account', owner: 'contributor' }
  const accept = () => member.post('/install-links/accept', { ...link, digest, target })
  expect(await accept()).toMatchObject({ status: 202, body: { isWaiting: true } })
  expect([await versionOf('linked'), (await waiting('linked')).publisher]).toEqual([
    undefined,
    'contributor',
  ])
})

test('a rejected user package says why, and cannot be accepted', async () => {
  await as('contributor').install('unwanted', offer('unwanted', tabPackage('unwanted', '1.0.0')))
  await changeApp('unwanted', { approved: false, reason: 'We have one.' })
  expect(await packageOf('unwanted')).toMatchObject({
    state: 'errored',
    failure: 'An operator rejected version 1.0.0: We have one.',
  })
})
