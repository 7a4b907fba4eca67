import { expect, onTestFinished, test, vi } from 'vitest'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'

const start = () => startEmptyRegistry(onTestFinished)

test('registers, then updates', async () => {
  const { contributor, anonymous } = await start()
  const created = await contributor.post('/apps', tabApp('notes'))
  const updated = await contributor.post('/apps', tabApp('notes', { version: '2.0.0' }))

  expect([created.status, updated.status]).toEqual([201, 200])
  expect((await anonymous.get('/apps/notes')).body).toMatchObject({
    id: created.body.app.id,
    version: '2.0.0',
    publisher: 'contributor',
  })
})

test('takes the descriptor’s bytes under any content type', async () => {
  const { maintainer } = await start()
  const xml = '<app><slug>x</slug><name>X</name></app>'
  for (const type of ['application/xml', 'application/json', 'application/x-www-form-urlencoded']) {
    expect((await maintainer.post('/apps', xml, { 'content-type': type })).body.app.key).toBe('x')
  }
})

test('an invalid update is a 422, and the registered version stays', async () => {
  const { maintainer } = await start()
  await maintainer.post('/apps', tabApp('notes'))
  const { status, headers, body } = await maintainer.post('/apps', '{"key": "notes",\n"name": 7}')

  expect([status, headers.get('content-type')]).toEqual([422, 'application/problem+json'])
  expect(body.diagnostics).toMatchObject([{ severity: 'error', line: 2, column: 9 }])
  expect((await maintainer.get('/apps/notes')).body.name).toBe('notes')
})

test('refuses a descriptor over 2 MB', async () => {
  const { maintainer } = await start()
  const { status, body } = await maintainer.post('/apps', ' '.repeat(2 * 1024 * 1024 + 1))
  expect([status, body.detail]).toEqual([413, 'The body is over the limit of 2 MB.'])
})

test('only the publisher or the operator may update or remove an app', async () => {
  const { maintainer, contributor, anonymous } = await start()
  await maintainer.post('/apps', tabApp('theirs'))
  await contributor.post('/apps', tabApp('mine'))

  expect((await anonymous.post('/apps', tabApp('new'))).status).toBe(401)
  expect((await contributor.post('/apps', tabApp('theirs'))).status).toBe(403)
  expect((await contributor.post('/apps', tabApp('THEIRS'))).status).toBe(403)
  expect((await contributor.delete('/apps/theirs')).status).toBe(403)
  expect((await maintainer.post('/apps', tabApp('mine'))).body.app.publisher).toBe('contributor')
  expect((await maintainer.delete('/apps/mine')).status).toBe(204)
})

test('a removed app’s key stays reserved, and its installations do not come back', async () => {
  const { maintainer, contributor } = await start()
  await maintainer.post('/apps', tabApp('notes'))
  await maintainer.put('/repos/maintainer/vault/apps/notes')
  await maintainer.delete('/apps/notes')

  expect((await contributor.post('/apps', tabApp('notes'))).status).toBe(403)
  expect((await maintainer.post('/apps', tabApp('notes'))).status).toBe(201)
  expect((await maintainer.get('/repos/maintainer/vault/apps')).body.apps).toEqual([])
})

test('a diagnostic quotes its line, cut to a length that can be read', async () => {
  const { maintainer } = await start()
  const padding = ' '.repeat(500)
  const { body } = await maintainer.post('/apps', `{"key": "a",\r\n${padding}"name": 7${padding}}`)
  expect(body.diagnostics[0].excerpt).toEqual({ before: '"name": ', after: '7'.padEnd(60) })
})

test('registers from a URL, and says why one cannot be read', async () => {
  const { maintainer } = await start()
  const sites = await startSites(onTestFinished)
  const modules = [{ ...tabApp('a').modules[0], url: 'tab.html' }]
  const source = sites.serve('a/oriel-app.json', JSON.stringify(tabApp('a', { modules })))
  const register = (url) => maintainer.post(`/apps?source=${encodeURIComponent(url)}`)

  expect((await register(source)).body.app.modules[0].url).toBe(`${sites.origin('a')}/tab.html`)
  expect((await register(`${sites.origin('a')}/none`)).body.detail).toContain('status 404')
  const page = await register(sites.serve('a/page', '<html>Internal</html>'))
  expect([page.status, page.body.diagnostics[0].excerpt]).toEqual([422, undefined])
  expect((await register('https://unknown.example/')).body.code).toBe('unreachable')
})

test('a descriptor at a URL is read with the file beside it that it imports', async () => {
  const { maintainer } = await start()
  const sites = await startSites(onTestFinished)
  sites.serve('a/loom/info.py', 'bzr_plugin_name = "loom"\nbzr_plugin_version = (2, 1, 0)\n')
  const source = sites.serve(
    'a/loom/setup.py',
    'from distutils.core import setup\nfrom info import *\nsetup()\n',
  )
  const { body } = await maintainer.post(`/apps?source=${encodeURIComponent(source)}`)
  expect(body.app).toMatchObject({ key: 'loom', version: '2.1.0', runtime: 'python' })
})

test('removal switches off each enabled installation while its row is still there', async () => {
  const { maintainer, deps } = await start()
  await maintainer.post('/apps', tabApp('notes'))
  for (const target of ['repos/maintainer/atlas', 'repos/maintainer/vault', 'accounts/maintainer'])
    await maintainer.put(`/${target}/apps/notes`)
  await maintainer.delete('/repos/maintainer/vault/apps/notes')

  const heard = []
  vi.spyOn(deps.hooks, 'onToggle').mockImplementation(async (transaction, toggle) => {
    const { installationId, app, target, enabled } = toggle
    const row = transaction.selectFrom('installations').where('id', '=', installationId)
    const { targetKind } = await row.selectAll().executeTakeFirstOrThrow()
    heard.push(`${app.key} ${targetKind} ${target.name} ${enabled}`)
  })
  await maintainer.delete('/apps/notes')
  expect(heard.sort()).toEqual([
    'notes account maintainer false',
    'notes repo maintainer/atlas false',
  ])
})
