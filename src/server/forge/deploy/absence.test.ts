import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { captureLog } from '../../../../test-support/log.ts'
import { descriptorXml, startPushing } from '../../../../test-support/pushing.ts'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'
import { sweep } from './sweep.ts'

const TOOL = 'contributor/tool'
const scratch = () => scratchFolder(onTestFinished)

/** `contributor/tool` deploys `tool` from its second commit. It is enabled there and on atlas. */
async function startDeployed(options?) {
  const started = await startPushing(onTestFinished, options)
  const { clone, contributor, maintainer, asContributor } = started
  const push = (...args) => clone.push(asContributor(TOOL), ...args)
  clone.commit({ 'README.md': '' })
  clone.commit(descriptorXml('tool'))
  await push('main', '-o', 'public')
  await contributor.put(`/repos/${TOOL}/collaborators/maintainer`, { right: 'write' })
  for (const [admin, repo] of [
    [contributor, TOOL],
    [maintainer, 'maintainer/atlas'],
  ]) {
    await admin.put(`/repos/${repo}/apps/tool`)
    await admin.put(await storageOf(admin, repo), { value: repo })
  }
  const whole = await stateOf(started)
  expect(whole).toMatchObject({ status: 200, found: 1, values: [TOOL, 'maintainer/atlas'] })
  return { ...started, push, whole }
}

async function storageOf(caller, resource) {
  const { modules = [] } = (await caller.get(`/modules?resource=${resource}`)).body
  const { id, installation } = modules.find(({ app }) => app.key === 'tool') ?? {}
  return (
    id && `/bridge/storage?${new URLSearchParams({ resource, module: id, installation, key: 'k' })}`
  )
}

async function stateOf({ contributor }) {
  const values = []
  for (const repo of [TOOL, 'maintainer/atlas']) {
    const path = await storageOf(contributor, repo)
    if (path) values.push((await contributor.get(path)).body.value)
  }
  const { apps } = (await contributor.get('/apps?q=tool')).body
  return {
    status: (await contributor.get('/apps/tool')).status,
    found: apps.filter(({ key }) => key === 'tool').length,
    values,
    settings: (await contributor.get(`/repos/${TOOL}/settings`)).body,
  }
}
const WITHDRAWN = { status: 404, found: 0, values: [] }

test('a start with an empty mount point loses nothing, and logs that once', async () => {
  const dataDir = scratch()
  const { close, whole } = await startDeployed({ dataDir })
  await close()
  const [mountPoint, disk] = [join(dataDir, 'repos/contributor'), join(scratch(), 'disk')]
  renameSync(mountPoint, disk)
  mkdirSync(mountPoint)

  const logged = captureLog(onTestFinished)
  for (const _ of ['start', 'restart']) {
    const without = await startEmptyRegistry(onTestFinished, { dataDir })
    await sweep(without.deps)
    expect(await stateOf(without)).toMatchObject(WITHDRAWN)
    await without.close()
  }
  expect(logged.filter(({ repo }) => repo === TOOL)).toMatchObject([
    { msg: expect.stringMatching(/is missing.*oriel prune/) },
  ])

  rmSync(mountPoint, { recursive: true })
  symlinkSync(disk, mountPoint)
  expect(await stateOf(await startEmptyRegistry(onTestFinished, { dataDir }))).toEqual(whole)
})

test('a withdrawn app’s token is refused, and works again when the repository returns', async () => {
  const { url, contributor, onDisk, deps } = await startDeployed()
  const { clientSecret } = (await contributor.post('/apps/tool/credentials/client-secret')).body
  const grant = { grant_type: 'client_credentials', client_id: 'tool', client_secret: clientSecret }
  const body = new URLSearchParams(grant)
  const tokens = await (
    await fetch(`${url}/site/oauth2/access_token`, { method: 'POST', body })
  ).json()
  const app = createCaller(url, { authorization: `Bearer ${tokens.access_token}` })
  const aside = join(scratch(), 'aside')

  renameSync(onDisk(TOOL), aside)
  await sweep(deps)
  expect(await app.get('/repos/maintainer/atlas')).toMatchObject({
    status: 503,
    body: { detail: expect.stringContaining('withdrawn') },
  })
  renameSync(aside, onDisk(TOOL))
  await sweep(deps)
  expect((await app.get('/repos/maintainer/atlas')).status).toBe(200)
})

test('a mirror clone restores it, as a private repository that waits for its admin', async () => {
  const started = await startDeployed()
  const { clone, onDisk, deps, contributor, whole } = started
  rmSync(onDisk(TOOL), { recursive: true })
  clone.git('clone', '--mirror', '.', onDisk(TOOL))
  await sweep(deps)
  expect(await stateOf(started)).toMatchObject(WITHDRAWN)

  await contributor.patch(`/repos/${TOOL}`, { isPublic: true })
  expect(await stateOf(started)).toEqual(whole)
})

test('its owner can restore it by a push, and a rejected one loses nothing', async () => {
  const started = await startDeployed()
  const { clone, push, onDisk, deps, whole } = started
  rmSync(onDisk(TOOL), { recursive: true })
  await sweep(deps)

  clone.commit(descriptorXml('tool', 'Bad', 'javascript:alert(1)'))
  expect((await push('main', '-o', 'public')).ok).toBe(false)
  expect((await push('main~:refs/heads/main', '-o', 'public')).output).toContain('is deployed')
  expect(await stateOf(started)).toEqual(whole)
})

test('a copy from before the descriptor withdraws the app, and removes nothing', async () => {
  const started = await startDeployed()
  const { clone, push, onDisk, deps, whole } = started
  const older = join(scratch(), 'older')
  cpSync(onDisk(TOOL), older, { recursive: true })
  clone.git('--git-dir', older, 'update-ref', 'refs/heads/main', 'main~')
  rmSync(onDisk(TOOL), { recursive: true })
  renameSync(older, onDisk(TOOL))
  await sweep(deps)
  expect(await stateOf(started)).toMatchObject(WITHDRAWN)

  clone.git('reset', '--hard', 'main~')
  clone.commit({ unrelated: '' })
  await push('main')
  clone.commit(descriptorXml('tool'))
  await push('main')
  expect(await stateOf(started)).toEqual(whole)
})

test.for([
  ['without a descriptor', (clone) => clone.git('rm', 'bitbucket-app.xml'), {}],
  ['of another app', () => {}, descriptorXml('other')],
])('a later default branch %s withdraws the app, and removes nothing', async ([, edit, files]) => {
  const started = await startDeployed()
  const { clone, push, onDisk, deps, contributor, whole } = started
  edit(clone)
  clone.commit({ ...files, note: '' })
  await push('main:next')
  const byRequest = (defaultBranch) => contributor.patch(`/repos/${TOOL}`, { defaultBranch })
  async function onTheDisk(branch) {
    clone.git('--git-dir', onDisk(TOOL), 'symbolic-ref', 'HEAD', `refs/heads/${branch}`)
    await sweep(deps)
  }

  for (const choose of [byRequest, onTheDisk]) {
    await choose('next')
    expect(await stateOf(started)).toMatchObject(WITHDRAWN)
    await choose('main')
    expect(await stateOf(started)).toMatchObject({ status: 200, values: whole.values })
  }
})

test('another repository cannot take the key of one that is missing', async () => {
  const { clone, onDisk, deps, asContributor } = await startDeployed()
  rmSync(onDisk(TOOL), { recursive: true })
  await sweep(deps)
  const { output } = await clone.push(asContributor('contributor/fork'), 'main', '-o', 'public')
  expect(output).toContain(`already deployed from ${TOOL}, which is missing`)
})

test('a repository in --managed-repos may be missing, though a wrong name stops the start', async () => {
  const [dataDir, folder] = [scratch(), scratch()]
  const source = createClone(scratch())
  source.commit(descriptorXml('tool'))
  const put = () => source.git('clone', '--bare', '.', join(folder, `${TOOL}.git`))
  const start = (managedRepos = [TOOL]) =>
    startEmptyRegistry(onTestFinished, {
      dataDir,
      repoFolders: [{ folder, allPublic: true }],
      managedRepos,
    })
  put()
  await (await start()).close()
  rmSync(join(folder, 'contributor'), { recursive: true })

  await expect(start(['contributor/typo'])).rejects.toThrow('no repository contributor/typo')
  const { anonymous, deps } = await start()
  expect((await anonymous.get('/apps/tool')).status).toBe(404)
  put()
  await sweep(deps)
  expect((await anonymous.get('/apps/tool')).status).toBe(200)
})
