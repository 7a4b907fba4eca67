import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { deskApp, deskProduct } from '../../../../test-support/desk.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { descriptorXml, startPushing } from '../../../../test-support/pushing.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { sweep } from './sweep.ts'

const TOOL = 'contributor/tool'
const INVALID = descriptorXml('tool', 'Bad', 'javascript:alert(1)')

/** `contributor/tool` is public, and has deployed the app `tool`. */
async function startDeployed(options?) {
  const started = await startPushing(onTestFinished, options)
  const push = (...args) => started.clone.push(started.asContributor(TOOL), ...args)
  started.clone.commit(descriptorXml('tool', 'First'))
  expect(await push('main', '-o', 'public')).toEqual({
    ok: true,
    output: expect.stringContaining('tool is deployed'),
  })
  return { ...started, push }
}

test('the default branch deploys, updates, renames and removes the app at once', async () => {
  const { clone, push, labelOf } = await startDeployed()
  expect(await labelOf('tool')).toBe('First')

  clone.commit(descriptorXml('tool', 'Second'))
  await push('main:draft')
  expect(await labelOf('tool')).toBe('First')
  await push('main')
  expect(await labelOf('tool')).toBe('Second')

  clone.git('rm', 'bitbucket-app.xml')
  clone.commit({ 'oriel-app.json': JSON.stringify(tabApp('renamed')) })
  await push('main')
  expect([await labelOf('tool'), await labelOf('renamed')]).toEqual([undefined, 'renamed'])

  clone.git('rm', 'oriel-app.json')
  clone.commit({})
  expect((await push('main')).output).toContain('"renamed" is removed')
  expect(await labelOf('renamed')).toBeUndefined()
})

test('an invalid descriptor is rejected however it arrives, and the owner is told', async () => {
  const { clone, push, onDisk, labelOf, inboxOf, contributor } = await startDeployed()
  const deployed = clone.git('rev-parse', 'HEAD')
  clone.commit(INVALID)

  for (const result of [await push('main'), await clone.push(onDisk(TOOL), 'main')]) {
    expect(result).toEqual({ ok: false, output: expect.stringMatching(/bitbucket-app\.xml:3:/) })
  }
  const notice = {
    title: `A push to ${TOOL} was rejected`,
    body: expect.stringContaining('http(s)'),
  }
  expect(await inboxOf(contributor)).toMatchObject([notice, notice])
  expect((await contributor.get(`/repos/${TOOL}`)).body.head.commit).toBe(deployed)
  expect(await labelOf('tool')).toBe('First')
  expect((await push('main:draft')).ok).toBe(true)
})

test('a product’s app deploys only if it fits the declaration', async () => {
  const { clone, push, labelOf } = await startDeployed({ products: [deskProduct()] })
  async function outputFor(permissions) {
    clone.commit({ 'oriel-app.json': JSON.stringify(deskApp('notes', { permissions })) })
    return (await push('main')).output
  }
  clone.git('rm', 'bitbucket-app.xml')
  expect(await outputFor(['ticket:raed'])).toMatch(/oriel-app\.json:1:\d+: error: .*ticket:raed/)
  expect([await labelOf('tool'), await labelOf('notes')]).toEqual(['First', undefined])
  expect(await outputFor(['ticket:read'])).not.toContain('warning')
  expect(await labelOf('notes')).toBe('notes')
})

test('only a public repository is checked and deploys', async () => {
  const { clone, push, labelOf, inboxOf, contributor, maintainer } = await startDeployed()
  const setPublic = (isPublic) => contributor.patch(`/repos/${TOOL}`, { isPublic })
  expect((await maintainer.patch(`/repos/${TOOL}`, { isPublic: false })).status).toBe(403)

  await setPublic(false)
  expect(await labelOf('tool')).toBeUndefined()
  await setPublic(true)
  expect(await labelOf('tool')).toBe('First')

  await setPublic(false)
  clone.commit(INVALID)
  expect(await push('main', '-o', 'public')).toEqual({
    ok: true,
    output: expect.stringContaining('only on a first push'),
  })
  await setPublic(true)
  expect(await labelOf('tool')).toBeUndefined()
  expect(await inboxOf(contributor)).toMatchObject([{ title: `Nothing was deployed from ${TOOL}` }])
})

test('a fork deploys nothing, and deleting it removes nothing', async () => {
  const { clone, asMaintainer, asContributor, maintainer, contributor, labelOf } =
    await startDeployed()
  clone.commit(descriptorXml('TOOL', 'Forked'))
  const forks = [
    [asMaintainer('maintainer/fork'), 'belongs to another publisher'],
    [asContributor('contributor/copy'), `already deployed from ${TOOL}`],
  ]
  for (const [remote, warning] of forks) {
    expect(await clone.push(remote, 'main', '-o', 'public')).toEqual({
      ok: true,
      output: expect.stringContaining(warning),
    })
  }
  expect((await maintainer.delete('/repos/maintainer/fork')).status).toBe(204)
  expect(await labelOf('tool')).toBe('First')

  await contributor.delete(`/repos/${TOOL}`)
  expect(await labelOf('tool')).toBeUndefined()
})

test('pushes while the registry is down are still checked, and it catches up', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const { clone, close, onDisk, inboxOf } = await startDeployed({ dataDir })
  await close()
  clone.commit(INVALID)
  expect((await clone.push(onDisk(TOOL), 'main')).ok).toBe(false)
  clone.commit(descriptorXml('tool', 'Later'))
  expect((await clone.push(onDisk(TOOL), 'main')).output).toContain('will catch up')

  const { contributor, deps } = await startEmptyRegistry(onTestFinished, { dataDir })
  expect((await contributor.get('/apps/tool')).body.modules[0].label).toBe('Later')
  expect(await inboxOf(contributor)).toHaveLength(1)

  rmSync(onDisk(TOOL), { recursive: true })
  await sweep(deps)
  expect((await contributor.get('/apps/tool')).status).toBe(404)
})

test('only named repositories get hooks, and their own hooks keep working', async () => {
  const folder = scratchFolder(onTestFinished)
  const source = createClone(scratchFolder(onTestFinished))
  source.commit({ a: '' })
  const [named, other] = ['named', 'other'].map((name) => join(folder, `maintainer/${name}.git`))
  for (const gitDir of [named, other]) source.git('clone', '--bare', '.', gitDir)
  const ownHook = '#!/bin/sh\nif grep -q frozen; then echo "Frozen by $0"; exit 1; fi\n'
  mkdirSync(join(named, 'hooks'), { recursive: true })
  writeFileSync(join(named, 'hooks/pre-receive'), ownHook, { mode: 0o755 })
  const before = readdirSync(other, { recursive: true })

  const { asMaintainer, maintainer, labelOf } = await startPushing(onTestFinished, {
    repoFolders: [{ folder, allPublic: true }],
    managedRepos: ['maintainer/named'],
  })
  source.commit(INVALID)
  expect((await source.push(named, 'main')).ok).toBe(false)
  source.commit(descriptorXml('tool'))
  expect((await source.push(named, 'main:frozen')).output).toContain('Frozen by hooks/pre-receive')
  await source.push(named, 'main')
  expect(await labelOf('tool')).toBe('Tab')
  expect(readFileSync(join(named, 'hooks/pre-receive'), 'utf8')).toBe(ownHook)

  expect((await source.push(asMaintainer('maintainer/other'), 'main')).output).toContain(
    'only reads',
  )
  expect((await maintainer.delete('/repos/maintainer/other')).status).toBe(403)
  expect(readdirSync(other, { recursive: true })).toEqual(before)
})
