import { afterAll, expect, test, vi } from 'vitest'
import {
  allowServices,
  archiveOf,
  packagesOn,
  withService,
} from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const { as, offer, install } = packagesOn(oriel, await startSites(afterAll))
const runsOf = async (id) => (await oriel.maintainer.get(`/packages/${id}/runs`)).body.runs
const firstResult = (id) =>
  vi.waitUntil(async () => (await runsOf(id)).findLast(({ outcome }) => outcome), 20_000)

test('a service waits for the operator, and then gets only the spec’s variables and its own files', async () => {
  const script = `
    const refusal = (act) => { try { act() } catch (error) { return error.code } }
    const fs = require('fs')
    const attributes = { category: 'news', title: fs.readFileSync(__dirname + '/title.txt', 'utf8') }
    fetch(process.env.COZY_URL + '/notifications', {
      method: 'POST',
      headers: { authorization: 'Bearer ' + process.env.COZY_CREDENTIALS },
      body: JSON.stringify({ data: { attributes } }),
    }).then(() => console.log(JSON.stringify({
      env: process.env,
      refusals: [
        () => fs.readdirSync(__dirname + '/../..'),
        () => fs.writeFileSync(__dirname + '/title.txt', ''),
        () => require('child_process').execSync('true'),
        () => new (require('worker_threads').Worker)(__filename),
      ].map(refusal),
    })))`
  await install('digest', {
    ...withService('@in 0s', script, { notifications: { news: {} } }),
    'title.txt': 'Hello',
  })
  await install('never', withService('@in 0s', ''))
  const [{ id, source }, never] = (await oriel.maintainer.get('/packages')).body.packages
  expect((await oriel.contributor.put(`/packages/${id}/services`, { source })).status).toBe(403)
  expect((await oriel.contributor.post(`/packages/${id}/runs`, { service: 'job' })).status).toBe(
    403,
  )

  await allowServices(oriel.maintainer, 'digest')
  const run = await firstResult(id)
  expect(run.state, run.log).toBe('done')
  const { env, refusals } = JSON.parse(run.log)
  expect(Object.keys(env).sort()).toEqual(
    ['CREDENTIALS', 'JOB_ID', 'LANGUAGE', 'LOCALE', 'TIME_LIMIT', 'URL'].map(
      (name) => `COZY_${name}`,
    ),
  )
  expect(refusals).toEqual(Array(4).fill('ERR_ACCESS_DENIED'))
  expect((await oriel.contributor.get('/me/notifications')).body.notifications).toMatchObject([
    { title: 'Notes: Hello' },
  ])
  expect(
    (await oriel.anonymous.get('/session', { authorization: `Bearer ${env.COZY_CREDENTIALS}` }))
      .status,
  ).toBe(401)
  expect(await runsOf(never.id)).toEqual([])

  await as('contributor').update('digest', offer('elsewhere', archiveOf(withService('@in 0s', ''))))
  expect((await oriel.contributor.post(`/packages/${id}/runs`, { service: 'job' })).status).toBe(
    403,
  )
})

test('@event hears only its owner’s events', async () => {
  await install(
    'watch',
    withService('@event issue:created', 'console.log(process.env.COZY_COUCH_DOC)'),
  )
  const id = await allowServices(oriel.maintainer, 'watch')
  for (const [resource, event] of [
    ['maintainer/vault', 'issue:created'],
    ['contributor', 'issue:closed'],
    ['contributor', 'issue:created'],
  ]) {
    await oriel.maintainer.post('/events', { resource, event, data: { number: 7 } })
  }
  expect(JSON.parse((await firstResult(id)).log)).toEqual({
    event: 'issue:created',
    resource: 'contributor',
    data: { number: 7 },
  })
  expect(await runsOf(id)).toHaveLength(1)
})
