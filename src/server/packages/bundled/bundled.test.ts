import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { OLD_DATA, unpackOldData } from '../../../../test-support/old-data.ts'
import { fetchSite } from '../../../../test-support/packages.ts'
import { tabApp } from '../../../../test-support/registry.ts'
import { startTeamRegistry } from '../../../../test-support/team-registry.ts'
import { basePackageOf } from '../records/listing.ts'
import { publishBundledApp } from './publish.ts'

const KEYS = ['activity', 'checklist', 'contributors', 'csv', 'insights', 'paper']
const NO_DOMAIN = { publicUrl: 'https://oriel.example.com' }
const WITH_DOMAIN = { ...NO_DOMAIN, appsDomain: 'example-apps.net' }

const start = (options?) => startTeamRegistry(onTestFinished, options)
async function restart({ close, dataDir }, options?) {
  await close()
  return start({ dataDir, ...options })
}
const catalogOf = async ({ member }) => (await member.get('/apps')).body.apps
const keysIn = async (oriel) => (await catalogOf(oriel)).map(({ key }) => key).sort()
const statesIn = ({ body }) => Object.fromEntries(body.apps.map(({ key, state }) => [key, state]))
const pageOf = async ({ port }, { baseUrl }) => (await fetchSite(baseUrl, {}, port)).body

test('a new folder gets them, enabled nowhere, and an unchanged start changes nothing', async () => {
  const first = await start(WITH_DOMAIN)
  expect(await keysIn(first)).toEqual(KEYS)
  const apps = await catalogOf(first)
  expect(new Set(apps.map(({ publisher }) => publisher))).toEqual(new Set(['operator']))
  expect(await first.deps.store.selectFrom('installations').select('id').execute()).toEqual([])
  const folders = readdirSync(join(first.dataDir, 'packages'))

  const second = await restart(first, WITH_DOMAIN)
  expect(await catalogOf(second)).toEqual(apps)
  expect(readdirSync(join(first.dataDir, 'packages'))).toEqual(folders)
})

test('a folder that has some of them gets those that a new release adds', async () => {
  const earlier = await start({ prepare: (deps) => publishBundledApp(deps, 'paper') })
  expect(await keysIn(earlier)).toEqual(['paper'])
  expect(await keysIn(await restart(earlier))).toEqual(KEYS)
})

test('they follow the address and the release, and keep their installations', async () => {
  let oriel = await start()
  for (const path of ['/profiles/member/apps/activity', '/me/apps/paper'])
    expect((await oriel.member.put(path)).status).toBe(200)
  const installed = async (path) => (await oriel.member.get(path)).body.apps

  oriel = await restart(oriel, NO_DOMAIN)
  expect(await keysIn(oriel)).toEqual([])

  oriel = await restart(oriel, { ...WITH_DOMAIN, operator: 'successor' })
  const [[activity], [paper]] = await Promise.all(
    ['/profiles/member/apps', '/me/apps'].map(installed),
  )
  for (const app of [activity, paper]) {
    expect(app).toMatchObject({ enabled: true, publisher: 'operator' })
    expect(app.baseUrl).toMatch(/^https:\/\/[\w-]+\.example-apps\.net\//)
    expect(app.update).toBeUndefined()
  }

  const files = join(oriel.dataDir, 'packages', basePackageOf(activity), 'files')
  writeFileSync(join(files, 'index.html'), 'The page of an earlier release')
  oriel = await restart(oriel, WITH_DOMAIN)
  const [upgraded] = await installed('/profiles/member/apps')
  expect(await pageOf(oriel, upgraded)).toContain('<title>Activity</title>')
})

test('they wait for an apps domain, and leave the keys of others alone', async () => {
  let oriel = await start(NO_DOMAIN)
  expect((await oriel.member.get('/apps-domain')).body).toEqual({ domain: null })
  expect((await oriel.operator.get('/admin/bundled-apps')).body.apps[0]).toMatchObject({
    state: 'missing',
    obstacle: expect.stringContaining('--apps-domain'),
  })
  expect((await oriel.operator.post('/admin/bundled-apps')).body.detail).toContain('--apps-domain')
  const own = [
    (await oriel.member.post('/apps', tabApp('insights'))).body.app,
    (await oriel.operator.post('/apps', tabApp('paper'))).body.app,
  ]
  await oriel.member.post('/apps', tabApp('checklist'))
  await oriel.member.delete('/apps/checklist')

  oriel = await restart(oriel, WITH_DOMAIN)
  expect(await keysIn(oriel)).toEqual(['activity', 'contributors', 'csv', 'insights', 'paper'])
  expect(statesIn(await oriel.operator.post('/admin/bundled-apps'))).toMatchObject({
    checklist: 'taken',
    insights: 'taken',
    paper: 'taken',
  })
  expect(await catalogOf(oriel)).toEqual(expect.arrayContaining(own))
})

test('a removed app returns only by the button, and a blocked one not even then', async () => {
  let oriel = await start()
  await oriel.operator.delete('/apps/paper')
  expect((await oriel.operator.patch('/admin/apps/insights', { blocked: true })).status).toBe(200)

  oriel = await restart(oriel, WITH_DOMAIN)
  expect(await keysIn(oriel)).toEqual(['activity', 'checklist', 'contributors', 'csv'])
  expect(statesIn(await oriel.operator.get('/admin/bundled-apps')).paper).toBe('removed')
  expect(statesIn(await oriel.operator.post('/admin/bundled-apps'))).toMatchObject({
    insights: 'blocked',
    paper: 'listed',
  })

  await oriel.operator.patch('/admin/apps/insights', { blocked: false })
  expect(statesIn(await oriel.operator.get('/admin/bundled-apps')).insights).toBe('listed')
})

test('an older folder gets them by the button, whatever the policy', async () => {
  const dataDir = unpackOldData(onTestFinished, OLD_DATA['009'])
  const oriel = await start({ dataDir, database: undefined })
  const policy = await oriel.operator.patch('/admin/policy', { publishing: 'review' })
  expect(policy.status).toBe(200)
  const states = async (answer) => new Set(Object.values(statesIn(await answer)))
  expect(await states(oriel.operator.get('/admin/bundled-apps'))).toEqual(new Set(['missing']))
  expect(await states(oriel.operator.post('/admin/bundled-apps'))).toEqual(new Set(['listed']))
  expect((await oriel.member.get('/apps/paper')).body.publisher).toBe('operator')
})

test('a failure does not stop the server, and the next start tries again', async () => {
  let oriel = await start(NO_DOMAIN)
  const folder = join(oriel.dataDir, 'packages')
  rmSync(folder, { recursive: true, force: true })
  writeFileSync(folder, 'A file, where the folder should be')
  oriel = await restart(oriel)
  expect(await keysIn(oriel)).toEqual([])

  rmSync(folder)
  expect(await keysIn(await restart(oriel))).toEqual(KEYS)
})

test.skipIf(!hasPostgres)('two processes may start together on PostgreSQL', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const options = { ...WITH_DOMAIN, dataDir, database: await postgresFor(dataDir) }
  const [one, other] = await Promise.all([start(options), start(options)])
  expect(await keysIn(one)).toEqual(KEYS)
  expect(await pageOf(other, (await catalogOf(one))[0])).toContain('<title>Activity</title>')
})
