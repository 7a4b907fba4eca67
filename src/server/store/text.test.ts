import { sql } from 'kysely'
import { expect, onTestFinished, test } from 'vitest'
import { startWithApp } from '../../../test-support/bridge.ts'
import { createSend } from '../../api/http.ts'
import { notify } from '../apps/inbox/notify.ts'

const ODD = [
  ['a\0b', 'U+0000'],
  ['a\ud83db', 'U+D83D'],
]

test('text that a database would alter is refused by name, and JSON keeps it whole', async () => {
  const { maintainer, at, url } = await startWithApp(onTestFinished)
  for (const [text, name] of ODD) {
    const { status, body } = await maintainer.post('/tokens', { name: text })
    expect([status, body.detail]).toEqual([400, expect.stringContaining(name)])
    const fromBrowser = createSend(url)('GET', '/bridge/storage', { query: { key: text } })
    await expect(fromBrowser).rejects.toThrow(name)

    await maintainer.put(at('storage', { key: '😀' }), { value: { [text]: text } })
    expect((await maintainer.get(at('storage', { key: '😀' }))).body.value).toEqual({
      [text]: text,
    })
  }
  expect((await maintainer.get('/tokens')).body.tokens).toEqual([])
})

test('a storage key with a NUL is refused', async () => {
  const { maintainer, at } = await startWithApp(onTestFinished)
  const entry = at('storage', { key: 'a\0b', ifVersion: 0 })
  for (const { status, body } of [
    await maintainer.put(entry, { value: 1 }),
    await maintainer.get(entry),
  ])
    expect([status, body.detail]).toEqual([400, expect.stringContaining('U+0000')])
  expect((await maintainer.get(at('storage/keys'))).body.keys).toEqual([])
})

test.skipIf(process.env.TEST_DATABASE)(
  'such a key from the first release passes for no other',
  async () => {
    const { maintainer, at, deps } = await startWithApp(onTestFinished)
    const create = () => maintainer.put(at('storage', { key: 'a', ifVersion: 0 }), { value: 1 })
    await create()
    await sql`update storage set key = key || char(0) || 'b'`.execute(deps.store)
    expect((await create()).status).toBe(200)
    expect((await maintainer.get(at('storage/keys'))).body.keys).toEqual(['a'])
  },
)

test('the host’s own reports are stored, whatever they quote and wherever they are cut', async () => {
  const { deps } = await startWithApp(onTestFinished)
  const { store, forge } = deps
  const user = await forge.ensureUser('maintainer')
  await notify(deps, user.id, { title: `a${'😀'.repeat(200)}`, body: 'a\0b', stream: 'odd' })
  const notification = store.selectFrom('notifications').selectAll().where('stream', '=', 'odd')
  expect(await notification.execute()).toMatchObject([
    { title: `a${'😀'.repeat(149)}�`, body: 'a�b' },
  ])

  const app = { id: 'id', ownerId: user.id, slug: 'odd', site: 'odd', source: 'odd' }
  await store.insertInto('hostedApps').values(app).execute()
  const failing = store.updateTable('hostedApps').set({ failure: '\ude00 a\0b' })
  expect(await failing.where('id', '=', 'id').returning('failure').execute()).toEqual([
    { failure: '� a�b' },
  ])
})
