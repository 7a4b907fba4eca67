import { expect, onTestFinished, test } from 'vitest'
import { startWithApp } from '../../../../test-support/bridge.ts'

test('everyone reads shared entries, writers write them, and a viewer’s own are theirs alone', async () => {
  const { anonymous, contributor, maintainer, at } = await startWithApp(onTestFinished)
  const [shared, own] = [at('storage', { key: 'k' }), at('storage', { key: 'k', scope: 'viewer' })]

  expect((await anonymous.put(shared, { value: 1 })).status).toBe(401)
  expect((await contributor.put(shared, { value: 1 })).status).toBe(403)
  await maintainer.put(shared, { value: { a: [1] } })
  await contributor.put(own, { value: 'mine' })

  expect((await anonymous.get(shared)).body.value).toEqual({ a: [1] })
  expect((await contributor.get(own)).body.value).toBe('mine')
  expect((await maintainer.get(own)).body).toEqual({ value: null, version: 0 })
  expect((await anonymous.get(own)).status).toBe(401)
})

test('of writers who read one version, exactly one wins', async () => {
  const { maintainer, at } = await startWithApp(onTestFinished)
  const write = (value, ifVersion) =>
    maintainer.put(at('storage', { key: 'k', ifVersion }), { value })
  const { version } = (await write('first', 0)).body

  const answers = await Promise.all([1, 2, 3, 4].map((value) => write(value, version)))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409])
  expect((await write('again', 0)).body.code).toBe('conflict')
})

test('a write past the quota loses nothing, and deleting makes room', async () => {
  const { maintainer, at } = await startWithApp(onTestFinished)
  const write = (key, value) => maintainer.put(at('storage', { key }), { value })
  const half = 'x'.repeat(600_000)
  await write('a', half)
  await write('b', 'small')

  expect((await write('b', half)).body.code).toBe('quota-exceeded')
  expect((await maintainer.get(at('storage', { key: 'b' }))).body.value).toBe('small')
  await write('a', null)
  expect((await write('b', half)).status).toBe(200)
  expect((await maintainer.get(at('storage/keys'))).body.keys).toEqual(['b'])
})

test('entries are out of reach while the app is off, and from another page', async () => {
  const { maintainer, target, at } = await startWithApp(onTestFinished)
  await maintainer.put('/repos/maintainer/vault/apps/notes')
  await maintainer.put(at('storage', { key: 'k' }), { value: 1 })
  expect(
    (await maintainer.get(at('storage', { key: 'k', resource: 'maintainer/vault' }))).status,
  ).toBe(404)

  await maintainer.delete(target)
  expect((await maintainer.get(at('storage', { key: 'k' }))).status).toBe(404)
  await maintainer.put(target)
  expect((await maintainer.get(at('storage', { key: 'k' }))).body.value).toBe(1)
})
