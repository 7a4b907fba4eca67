import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { signIn } from '../../test-support/api.ts'
import { hasPostgres, postgresFor } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import {
  allowServices,
  archiveOf,
  cozyApp,
  cozyCaller,
  enterSite,
  withService,
} from '../../test-support/packages.ts'
import { freePort, ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { createGate, startSites } from '../../test-support/site.ts'

const eventually = (check) => vi.waitUntil(check, { timeout: 20_000, interval: 100 })

/** Records the job id of each call that `work` makes. The first call is held open. */
async function startWitness() {
  const calls = []
  const ending = createGate()
  const server = createServer((request, response) => {
    if (calls.push(request.headers.job) > 1) return response.end()
    response.on('close', ending.open).writeHead(202).flushHeaders()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}/`
  const work = `fetch('${url}', { headers: { job: process.env.COZY_JOB_ID } })`
  return { calls, work, firstCallEnded: ending.opened }
}

test('another process serves the old version, and finishes the service, of one that is killed', async () => {
  const publicUrl = `http://localhost:${await freePort()}`
  const dataDir = scratchFolder(onTestFinished)
  const store = [
    '--data',
    dataDir,
    ...(hasPostgres ? ['--database', await postgresFor(dataDir)] : []),
  ]
  async function start() {
    const port = await freePort()
    const flags = ['--demo', '--port', `${port}`, '--public-url', publicUrl, ...store]
    const server = startProgram(onTestFinished, [ORIEL_BIN, 'serve', ...flags])
    await server.printed(/running/)
    const caller = await signIn(`http://localhost:${port}`, 'maintainer', publicUrl)
    return {
      ...server,
      port,
      caller,
      cozy: cozyCaller(`http://localhost:${port}`, caller.credentials),
    }
  }
  const sites = await startSites(onTestFinished)
  const gate = createGate()
  const { calls, work, firstCallEnded } = await startWitness()

  // The first attempt spins for ever, so it cannot notice by itself that its server is gone.
  const doomed = await start()
  const script = `${work}.then(({ status }) => { while (status === 202); })`
  const source = sites.serve('files/1', { body: archiveOf(withService('@in 0s', script)) })
  const { app } = await doomed.cozy.install('notes', source)
  const id = await allowServices(doomed.caller, 'notes')
  await eventually(() => calls.length > 0)
  const folders = readdirSync(join(dataDir, 'packages'))
  const next = sites.serve('files/2', gate.hold({ body: archiveOf(cozyApp({ version: '2.0.0' })) }))
  await doomed.caller.put('/me/packages/notes', { source: next })
  await eventually(() => sites.requests(next).length > 0)
  await doomed.stop('SIGKILL')

  const heirs = await Promise.all(hasPostgres ? [start(), start()] : [start()])
  for (const { caller, port } of heirs) {
    const visit = await enterSite(caller, app.links.related, port)
    expect((await visit('/')).body).toContain('Version 1.0.0')
  }
  const [{ caller, cozy }] = heirs
  const attributes = async () => (await cozy.call('GET', '/apps/notes')).app.attributes
  await eventually(async () => (await attributes()).state === 'ready')
  expect(await attributes()).toMatchObject({
    version: '1.0.0',
    error: expect.stringMatching(/server stopped/),
  })
  await eventually(() => readdirSync(join(dataDir, 'packages')).length === folders.length)

  const runs = async () => (await caller.get(`/packages/${id}/runs`)).body.runs
  await eventually(async () => (await runs())[0].state === 'done')
  const [run] = await runs()
  expect(calls).toEqual([run.id, run.id])
  await firstCallEnded

  // Both heirs poll, and each run is still taken by only one.
  const ticking = archiveOf(withService('@cron * * * * * *', work))
  sites.serve('files/1', { body: ticking })
  await cozy.update('notes')
  await eventually(() => calls.length >= 5)
  expect(new Set(calls.slice(1)).size).toBe(calls.length - 1)
})
