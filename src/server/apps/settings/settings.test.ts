import { readdirSync, readFileSync, renameSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { startWithApp } from '../../../../test-support/bridge.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { SECRET, SETTINGS, startWithRemote } from '../../../../test-support/remotes.ts'

const EVERY_TYPE = [
  ...SETTINGS,
  { key: 'count', label: 'Count', type: 'number' },
  { key: 'compact', label: 'Compact', type: 'boolean', default: true },
  {
    key: 'order',
    label: 'Order',
    type: 'choice',
    choices: ['new', { value: 'old', label: 'Old' }],
  },
]

async function valuesInFrame(caller) {
  const { modules } = (await caller.get('/modules?resource=maintainer/atlas')).body
  return modules.find(({ id }) => id === 'notes/main').settings
}

test('admins alone read and write settings, and frames get all but the secrets', async () => {
  const started = await startWithApp(onTestFinished, { settings: EVERY_TYPE })
  const { anonymous, contributor, maintainer } = started
  const path = `${started.target}/settings`
  await maintainer.put('/repos/maintainer/atlas/collaborators/contributor', { right: 'write' })
  const refusals = [anonymous, contributor].flatMap((caller) => [
    caller.get(path),
    caller.put(path, {}),
  ])
  expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([401, 401, 403, 403])
  expect((await maintainer.get(path)).body).toEqual({ project: 'atlas', compact: true })

  const visible = { project: 'Größe <b>', count: 0, compact: false, order: 'old' }
  const saved = await maintainer.put(path, { ...visible, apiKey: SECRET })
  expect(saved.body).toEqual({ ...visible, apiKey: true })
  expect(await valuesInFrame(anonymous)).toEqual(visible)

  await maintainer.put(path, { project: null, count: null })
  expect(await valuesInFrame(anonymous)).toEqual({ project: 'atlas', compact: false, order: 'old' })
})

test('a save with a fault names each, quotes no value, and stores nothing', async () => {
  const { maintainer, target } = await startWithApp(onTestFinished, { settings: EVERY_TYPE })
  const save = async (values) => (await maintainer.put(`${target}/settings`, values)).body
  const wrong = { project: 'x'.repeat(1001), count: '3', compact: 1, order: 'Old', other: 1 }

  expect((await save({ ...wrong, apiKey: 'first\nsecond' })).faults).toEqual({
    project: '“Project” (project) is over the limit of 1000 characters.',
    count: '“Count” (count) must be a number.',
    compact: '“Compact” (compact) must be true or false.',
    order: '“Order” (order) must be one of new, old.',
    other: 'The app has no setting "other".',
    apiKey: '“API key” (apiKey) must be one line, with no control characters.',
  })
  expect((await save({ count: 3 })).detail).toBe('“API key” (apiKey) is required.')
  expect((await save({ count: 3, apiKey: ' ' })).detail).toMatch(
    /is empty. Leave it out to keep it/,
  )
  expect(await valuesInFrame(maintainer)).toEqual({ project: 'atlas', compact: true })
})

test('a secret outlasts a save that leaves it out or repeats what was read, until it is removed', async () => {
  const { maintainer, target, sites, call } = await startWithRemote(onTestFinished)
  const path = `${target}/settings`
  await maintainer.put(path, { apiKey: ' pasted\r\n' })
  await maintainer.put(path, { project: 'other' })
  await maintainer.put(path, (await maintainer.get(path)).body)
  await maintainer.delete(target)
  await maintainer.put(target)
  await call('builds')
  expect(sites.requests()).toMatchObject([{ headers: { authorization: 'Bearer pasted' } }])

  expect((await maintainer.put(path, { apiKey: null })).body).toEqual({ project: 'other' })
  expect((await call('builds')).body.code).toBe('not-configured')
})

test('an update that changes a type reveals no secret, and loses no value', async () => {
  const { anonymous, maintainer, target, sites, call, publish } =
    await startWithRemote(onTestFinished)
  await maintainer.put(`${target}/settings`, { project: 'mine' })
  const [project, apiKey] = SETTINGS

  await publish({
    settings: [
      { ...project, type: 'number', default: 1 },
      { ...apiKey, type: 'text' },
    ],
  })
  expect(await valuesInFrame(anonymous)).toEqual({ project: 1 })
  expect((await maintainer.get(`${target}/settings`)).body).toEqual({ project: 1 })
  await call('builds')
  expect(sites.requests()).toEqual([])

  await publish({})
  expect((await maintainer.get(`${target}/settings`)).body).toEqual({
    project: 'mine',
    apiKey: true,
  })
})

test('a secret that an update has dropped can still be removed', async () => {
  const { maintainer, target, publish } = await startWithRemote(onTestFinished)
  await publish({ settings: [], remotes: {} })
  expect((await maintainer.put(`${target}/settings`, { apiKey: null })).status).toBe(200)
  await publish({})
  await maintainer.put(target)
  expect((await maintainer.get(`${target}/settings`)).body).toEqual({ project: 'atlas' })
})

test('each target has settings of its own, which go when the app is removed with its data', async () => {
  const { maintainer, target, deps } = await startWithRemote(onTestFinished)
  const onAccount = '/accounts/maintainer/apps/notes'
  expect((await maintainer.get(`${onAccount}/settings`)).body.detail).toMatch(/Enable it first/)
  await maintainer.put(onAccount)
  await maintainer.put(`${onAccount}/settings`, { project: 'all', apiKey: 'other' })
  expect(await valuesInFrame(maintainer)).toEqual({ project: 'atlas' })

  await maintainer.delete(`${target}?forget=true`)
  expect(await valuesInFrame(maintainer)).toEqual({ project: 'all' })
  expect(await deps.store.selectFrom('settingValues').select('key').execute()).toHaveLength(2)
})

test('a secret is stored encrypted, waits for a lost key, and survives a change of key', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const keyFile = join(dataDir, 'secret.key')
  const path = '/repos/maintainer/atlas/apps/notes/settings'
  const { maintainer, deps, call, close } = await startWithRemote(onTestFinished, {}, { dataDir })
  await maintainer.put(path, { apiKey: 'plain-to-see' })
  const rows = JSON.stringify(await deps.store.selectFrom('settingValues').selectAll().execute())
  const files = readdirSync(dataDir).filter((name) => name.startsWith('oriel.db'))
  for (const stored of [
    rows,
    ...files.map((name) => readFileSync(join(dataDir, name), 'latin1')),
  ]) {
    expect(stored).not.toContain('plain-to-see')
    expect(stored).not.toContain(readFileSync(keyFile, 'utf8').trim())
  }
  expect(statSync(keyFile).mode & 0o777).toBe(0o600)

  renameSync(keyFile, `${keyFile}.away`)
  expect((await call('builds')).body.detail).toMatch(/lacks the key that “API key” was encrypted/)
  renameSync(`${keyFile}.away`, keyFile)
  await close()

  const next = await startEmptyRegistry(onTestFinished, { dataDir, secretKeys: ['k'.repeat(32)] })
  expect((await next.maintainer.get(path)).body.apiKey).toBe(true)
  await next.maintainer.put(path, { apiKey: 'under-the-new-key' })
  renameSync(keyFile, `${keyFile}.away`)
  expect((await next.maintainer.get(path)).body.apiKey).toBe(true)
})

test('a secret that is copied to another installation in the database is of no use there', async () => {
  const { maintainer, deps } = await startWithRemote(onTestFinished)
  await maintainer.post('/apps', tabApp('thief', { settings: SETTINGS }))
  await maintainer.put('/repos/maintainer/atlas/apps/thief')
  const { modules } = (await maintainer.get('/modules?resource=maintainer/atlas')).body
  const installationId = modules.find(({ id }) => id === 'thief/main').installation
  await deps.store.updateTable('settingValues').set({ installationId }).execute()

  const { body } = await maintainer.get('/repos/maintainer/atlas/apps/thief/settings')
  expect(body).toEqual({ project: 'atlas', apiKey: false })
})
