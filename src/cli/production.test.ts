import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { scratchFolder } from '../../test-support/folders.ts'
import { freePort } from '../../test-support/process.ts'
import { tabApp } from '../../test-support/registry.ts'
import { runOriel, serve, storeFlags } from '../../test-support/serving.ts'
import { createGate, startSites } from '../../test-support/site.ts'
import { eventually } from '../../test-support/webhooks.ts'

const start = (...flags) => serve(onTestFinished, '--data', scratchFolder(onTestFinished), ...flags)

test('SIGTERM refuses new connections, lets pages go, and finishes what was asked', async () => {
  const { url, admin, stop } = await start()
  const page = new WebSocket(`${url.replace('http', 'ws')}/api/v1/live`)
  await once(page, 'message')
  const sites = await startSites(onTestFinished)
  const gate = createGate()
  const source = sites.serve('slow/oriel-app.json', gate.hold(JSON.stringify(tabApp('slow'))))
  const registering = admin.post(`/apps?source=${encodeURIComponent(source)}`)
  await eventually(() => sites.requests()).toHaveLength(1)

  const exited = stop()
  expect((await once(page, 'close'))[0]).toBe(1001)
  await expect(admin.get('/health')).rejects.toThrow('fetch failed')
  gate.open()
  expect([(await registering).status, await exited]).toEqual([201, 0])
})

test('a database that is down is named, and its password is not', async () => {
  const database = `postgres://oriel:hunter2@localhost:${await freePort()}/oriel`
  const flags = storeFlags(scratchFolder(onTestFinished), database)
  const { status, output } = await runOriel(onTestFinished, 'serve', ...flags)
  expect([status, output]).toEqual([1, expect.stringMatching(/PostgreSQL .*ECONNREFUSED/)])
  expect(output).not.toContain('hunter2')
})

test('each request is logged under its id and counted by its route, with no secret', async () => {
  const metricsPort = await freePort()
  const { admin, stop, output } = await start('--metrics-port', `${metricsPort}`)
  const made = await admin.post('/tokens', { name: 'ci' })
  const { token } = made.body
  const asProxy = { 'x-request-id': 'edge-1', authorization: `Bearer ${token}` }
  await admin.get(`/apps/absent?code=${token}`, asProxy)
  const odd = await admin.get('/health', { 'x-request-id': 'no "id"' })
  expect(odd.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/)

  const metrics = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text()
  expect(metrics).toContain('_count{method="GET",route="/api/v1/apps/:key",status="404"} 1')
  expect(metrics).toMatch(/^oriel_pending_deliveries 0$/m)
  expect(metrics).toMatch(/^process_resident_memory_bytes \d+$/m)

  await stop()
  const lines = output().match(/^\{.*/gm)
  expect(lines.map((line) => JSON.parse(line)).slice(0, 2)).toMatchObject([
    { level: 'info', requestId: made.headers.get('x-request-id'), status: 201, user: 'admin' },
    { requestId: 'edge-1', method: 'GET', path: '/api/v1/apps/absent', status: 404 },
  ])
  expect(output()).not.toContain(token)
})
