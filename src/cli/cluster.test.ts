import { once } from 'node:events'
import { join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { hasPostgres, postgresFor, query } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone, remotesFor } from '../../test-support/git.ts'
import { descriptorXml } from '../../test-support/pushing.ts'
import { tabApp } from '../../test-support/registry.ts'
import { serve, storeFlags } from '../../test-support/serving.ts'
import { createGate, startSites } from '../../test-support/site.ts'
import { addListener, eventually } from '../../test-support/webhooks.ts'

describe('two processes on one PostgreSQL', async () => {
  if (!hasPostgres) return test.skip('needs PostgreSQL', () => {})
  const dataDir = scratchFolder(afterAll)
  const database = await postgresFor(dataDir)
  const start = (onEnd) => serve(onEnd, ...storeFlags(dataDir, database))
  // They start together on an empty database.
  const [one, other] = await Promise.all([start(afterAll), start(afterAll)])
  const sites = await startSites(afterAll)
  const profile = { target: 'profiles/admin', on: 'profile' }

  async function openPage({ url }, query = '') {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/api/v1/live?resource=admin${query}`)
    onTestFinished(() => socket.terminate())
    await once(socket, 'message')
    return socket
  }

  test('a toggle on one reaches a page on the other, even across a lost connection', async () => {
    const [tab] = tabApp('wall').modules
    await one.admin.post('/apps', tabApp('wall', { modules: [{ ...tab, on: 'profile' }] }))
    const shown = async () => (await other.admin.get('/modules?resource=admin')).body.modules
    const page = await openPage(other)
    await Promise.all([once(page, 'message'), one.admin.put('/profiles/admin/apps/wall')])
    expect(await shown()).toHaveLength(1)

    await query(
      database,
      `select pg_terminate_backend(pid, 10000) from pg_stat_activity
       where datname = current_database() and query like 'listen %'`,
    )
    await Promise.all([once(page, 'message'), one.admin.delete('/profiles/admin/apps/wall')])
    expect(await shown()).toEqual([])
  })

  test('a write to storage on one reaches a page on the other', async () => {
    const [tab] = tabApp('tally').modules
    await one.admin.post('/apps', tabApp('tally', { modules: [{ ...tab, on: 'profile' }] }))
    await other.admin.put('/profiles/admin/apps/tally')
    const [{ installation }] = (await one.admin.get('/modules?resource=admin')).body.modules
    const caller = new URLSearchParams({ resource: 'admin', module: 'tally/main', installation })
    const notices = []
    const page = await openPage(other, '&storage=1')
    page.on('message', (notice) => notices.push(String(notice)))

    await one.admin.put(`/bridge/storage?${caller}&key=votes`, { value: 1 })
    await eventually(() => notices).toContain(`storage ${installation}`)
    const { changes } = (await other.admin.get(`/bridge/storage/changes?${caller}`)).body
    expect(changes).toMatchObject([{ key: 'votes', scope: 'shared' }])
    await one.admin.delete('/profiles/admin/apps/tally')
  })

  test('a push to one deploys on both, and both give a new repository one id', async () => {
    const clone = createClone(scratchFolder(onTestFinished))
    clone.commit(descriptorXml('tool'))
    const remote = (await remotesFor(other.admin, one.url))('admin/tool')
    expect((await clone.push(remote, 'main', '-o', 'public')).output).toContain('is deployed')

    createClone(join(dataDir, 'repos/admin/new')).commit({ a: '' })
    const answers = await Promise.all(
      [one, other].map(({ admin }) => admin.put('/repos/admin/new/apps/tool')),
    )
    expect(answers.map(({ status }) => status)).toEqual([200, 200])
    expect(await query(database, 'select from installations where enabled = 1')).toHaveLength(1)
  })

  test('each delivery is made once, and in order', async () => {
    const keys = ['ant', 'bee', 'cat', 'dog']
    const apps = await Promise.all(keys.map((key) => addListener(one.admin, sites, key, profile)))
    const names = Array.from({ length: 12 }, (_, number) => `count:${number}`)
    for (const [number, event] of names.entries()) {
      await [one, other][number % 2].admin.post('/events', { resource: 'admin', event })
    }
    for (const app of apps) {
      await eventually(async () => (await app.log())[0].state).toBe('delivered')
      expect(app.types()).toEqual(['activate', ...names])
    }
  })

  test('text that PostgreSQL cannot hold is a bad request', async () => {
    const { status, body } = await one.admin.post('/tokens', { name: 'a\0b' })
    expect([status, body.detail]).toEqual([400, expect.stringContaining('U+0000')])
  })

  test('a killed process’s delivery is taken over', async () => {
    // While the other is paused, the delivery can only go to this one.
    other.stop('SIGSTOP')
    const gate = createGate()
    const app = await addListener(one.admin, sites, 'slow', { ...profile, answer: gate.hold('') })
    await eventually(app.requests).toHaveLength(1)
    await one.stop('SIGKILL')
    other.stop('SIGCONT')
    gate.open()

    await eventually(app.requests).toHaveLength(2)
    expect(new Set(app.requests().map(({ headers }) => headers['webhook-id'])).size).toBe(1)
  })
})
