import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { deskApp, deskProduct } from '../../../test-support/desk.ts'
import { allowServices, packagesOn, withService } from '../../../test-support/packages.ts'
import { descriptorXml, startPushing } from '../../../test-support/pushing.ts'
import { startSites } from '../../../test-support/site.ts'
import { addListener, eventually } from '../../../test-support/webhooks.ts'
import { sweep } from '../forge/deploy/sweep.ts'
import { enqueueRun } from '../packages/services/runs.ts'
import { hiddenApps } from './health/apps.ts'

const oriel = await startPushing(afterAll, { hasExamples: true, products: [deskProduct()] })
const { maintainer, contributor, deps } = oriel
const sites = await startSites(afterAll)
const { install } = packagesOn(oriel, sites)

const NONE = { items: [], total: 0 }
const TIME = expect.stringMatching(/^\d{4}-.*Z$/)
const health = async () => (await maintainer.get('/admin/health')).body
const only = (item) => ({ items: [item], total: 1 })

test('a registry in which everything works has nothing to report', async () => {
  expect(Object.values(await health())).toEqual(Array(7).fill(NONE))
})

test('an app is listed while it has deliveries that did not arrive', async () => {
  const deliveries = async () => (await health()).deliveries
  const gone = await addListener(maintainer, sites, 'gone', { answer: { status: 410 } })
  const reason = expect.stringContaining('410')
  await eventually(deliveries).toEqual(
    only({ app: 'gone', retrying: 0, failed: 1, at: TIME, reason }),
  )

  await addListener(maintainer, sites, 'down', { answer: { status: 503 } })
  await eventually(deliveries).toMatchObject({
    items: [{ app: 'down', retrying: 1, failed: 0 }, { app: 'gone' }],
    total: 2,
  })

  sites.serve('gone/hook', '')
  await maintainer.post(`/apps/gone/deliveries/${(await gone.log())[0].id}/attempts`)
  await maintainer.delete('/apps/down')
  await eventually(deliveries).toEqual(NONE)
})

test('a failed install is listed without its source’s password, until it is removed', async () => {
  const source = sites
    .serve('files/lost.tar.gz', { status: 404 })
    .replace('//', '//member:hunter2@')
  expect((await contributor.post('/me/packages/lost', { source })).status).toBe(202)
  const reason = expect.stringMatching(/^(?!.*hunter2).*404/)
  await eventually(async () => (await health()).installs).toEqual(
    only({ owner: 'contributor', slug: 'lost', isUpdate: false, reason }),
  )

  await contributor.delete('/me/packages/lost')
  expect((await health()).installs).toEqual(NONE)
})

test('a service is listed while its last run has failed', async () => {
  const services = async () => (await health()).services
  await install('digest', withService('@in 0s', 'process.exit(process.env.COZY_COUCH_DOC ? 0 : 3)'))
  const id = await allowServices(maintainer, 'digest')
  const reason = expect.stringContaining('3')
  await eventually(services).toEqual(
    only({ owner: 'contributor', slug: 'digest', service: 'job', at: TIME, reason }),
  )

  await enqueueRun(deps.store, id, 'job', { event: {} })
  await eventually(services).toEqual(NONE)
})

test('a repository is listed while it cannot deploy, and with its app while it is missing', async () => {
  const { clone, asContributor, asMaintainer, onDisk, dataDir } = oriel
  clone.commit(descriptorXml('tool'))
  await clone.push(asContributor('contributor/tool'), 'main', '-o', 'public')
  await clone.push(asMaintainer('maintainer/fork'), 'main', '-o', 'public')
  const reason = 'The key "tool" belongs to another publisher. Give your app a key of its own.'
  expect((await health()).deploys).toEqual(only({ repo: 'maintainer/fork', app: null, reason }))

  const [repo, folder, away] = [
    'contributor/tool',
    onDisk('contributor/tool'),
    join(dataDir, 'away'),
  ]
  renameSync(folder, away)
  await sweep(deps)
  expect(await health()).toMatchObject({
    missingRepos: only({ repo, folder, since: TIME, app: 'tool' }),
    withdrawnApps: only({ app: 'tool', since: TIME, reason: `Its repository ${repo} is missing.` }),
  })

  renameSync(away, folder)
  await sweep(deps)
  expect(await health()).toMatchObject({ missingRepos: NONE, withdrawnApps: NONE })
})

test('an app is listed if its product is no longer declared', async () => {
  expect((await contributor.post('/apps', deskApp('macros'))).status).toBe(201)
  expect((await health()).hiddenApps).toEqual(NONE)
  const reason = expect.stringContaining('is not declared here')
  expect(await hiddenApps(deps.store, [])).toEqual(only({ app: 'macros', reason }))
})

test('lists and reasons are cut short, and no reason has a password', async () => {
  const { id: ownerId } = await deps.forge.ensureUser('contributor')
  const failure = `git+https://member:hunter2@git.example/app failed. ${'Why? '.repeat(200)}`
  const rows = Array.from({ length: 60 }, (_, n) => ({
    id: `${n}`,
    slug: `${n}`,
    site: `${n}`,
    source: 'https://git.example/',
    ownerId,
    failure,
  }))
  await deps.store.insertInto('hostedApps').values(rows).execute()

  const { items, total } = (await health()).installs
  expect([items.length, total, items[0].reason.length]).toEqual([50, 60, 500])
  expect(items[0].reason).toMatch(/^git\+https:\/\/git.example\/app failed/)
})
