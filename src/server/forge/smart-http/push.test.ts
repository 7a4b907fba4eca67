import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, runGit } from '../../../../test-support/git.ts'
import { descriptorXml, startPushing } from '../../../../test-support/pushing.ts'
import { tabApp } from '../../../../test-support/registry.ts'
import { log } from '../../lib/log.ts'
import { packet } from './packets.ts'

const TOOL = 'contributor/tool'

async function start() {
  const started = await startPushing(onTestFinished)
  const remote = started.asContributor(TOOL)
  return { ...started, remote, push: (...args) => started.clone.push(remote, ...args) }
}

function watchErrors() {
  const error = vi.spyOn(log, 'error').mockImplementation(() => {})
  onTestFinished(() => error.mockRestore())
  return () => error.mock.calls.map(([{ err }]) => err.message).join('\n')
}

test('the default branch can change, and the app then deploys from the new one', async () => {
  const { clone, push, remote, contributor, maintainer, labelOf } = await start()
  const choose = (defaultBranch, caller = contributor) =>
    caller.patch(`/repos/${TOOL}`, { defaultBranch })
  clone.commit(descriptorXml('tool', 'Master'))
  await push('main:master', '-o', 'public')
  clone.commit(descriptorXml('tool', 'Trunk'))
  await push('main:trunk', 'main:refs/tags/v1')
  expect(await push(':master')).toEqual({
    ok: false,
    output: expect.stringContaining('choose another in the repository’s settings'),
  })

  expect((await choose('trunk', maintainer)).status).toBe(403)
  for (const name of ['v1', 'tr*', '../tags/v1', '--delete', 'a\0'])
    expect((await choose(name)).body.detail).toContain(`has no branch "${name}"`)
  for (const body of [{}, { isPublic: false, defaultBranch: 'absent' }])
    expect((await contributor.patch(`/repos/${TOOL}`, body)).status).toBe(400)
  expect(await labelOf('tool')).toBe('Master')

  expect((await choose('trunk')).status).toBe(204)
  expect(await labelOf('tool')).toBe('Trunk')
  expect((await push(':master')).ok).toBe(true)
  clone.commit(descriptorXml('tool', 'Later'))
  await push('main:trunk')
  expect(await labelOf('tool')).toBe('Later')
  expect((await contributor.get(`/repos/${TOOL}/settings`)).body).toMatchObject({
    isPublic: true,
    defaultBranch: 'trunk',
    branches: ['trunk'],
  })
  expect((await runGit(clone.folder, 'ls-remote', '--symref', remote)).output).toContain(
    'ref: refs/heads/trunk\tHEAD',
  )
})

test('a branch whose name is not UTF-8 is checked and deployed, but cannot be chosen', async () => {
  const { clone, push, contributor, labelOf } = await start()
  const pushAsLatin1 = (files, ...options) => {
    const ref = Buffer.from(join(clone.folder, '.git/refs/heads/café'), 'latin1')
    writeFileSync(ref, clone.commit(files))
    return push('refs/heads/caf*:refs/heads/caf*', ...options)
  }
  await pushAsLatin1(descriptorXml('tool'), '-o', 'public')
  expect(await labelOf('tool')).toBe('Tab')
  expect((await pushAsLatin1(descriptorXml('not a key'))).output).toContain('is invalid')
  const { body } = await contributor.patch(`/repos/${TOOL}`, { defaultBranch: 'caf%E9' })
  expect(body.detail).toContain('is not UTF-8')
})

test.each([10, 2_000_000])('a first push of %i bytes in SHA-256 deploys', async (size) => {
  const { remote, labelOf, contributor } = await start()
  const clone = createClone(scratchFolder(onTestFinished), 'main', '--object-format=sha256')
  const commit = clone.commit({ ...descriptorXml('tool'), filler: randomBytes(size) })
  expect(await clone.push(remote, 'main', '-o', 'public')).toEqual({
    ok: true,
    output: expect.stringContaining('tool is deployed'),
  })
  expect((await contributor.get(`/repos/${TOOL}`)).body.head.commit).toBe(commit)

  clone.commit(descriptorXml('tool', 'Second'))
  await clone.push(remote, 'main')
  expect(await labelOf('tool')).toBe('Second')
})

test('a push in the other hash is told why it cannot be taken', async () => {
  const { clone, push, remote, deps } = await start()
  await deps.forge.createRepo(await deps.forge.findUser('contributor'), 'tool')
  const other = createClone(scratchFolder(onTestFinished), 'main', '--object-format=sha256')
  other.commit({})
  const refusal = { ok: false, output: expect.stringContaining('hash algorithm') }
  expect(await other.push(remote, 'main')).toEqual(refusal)

  clone.commit({})
  expect((await push('main')).ok).toBe(true)
  expect(await other.push(remote, 'main:other')).toEqual(refusal)
})

test('a descriptor that is a link deploys, and follows its target', async () => {
  const { clone, push, labelOf } = await start()
  symlinkSync('app/app.json', join(clone.folder, 'oriel-app.json'))
  clone.commit({ 'app/app.json': JSON.stringify(tabApp('tool')) })
  await push('main', '-o', 'public')
  expect(await labelOf('tool')).toBe('tool')

  clone.git('rm', '-r', 'app')
  clone.commit({})
  expect(await push('main')).toEqual({
    ok: false,
    output: expect.stringContaining('symbolic link'),
  })
})

test('a push to another user’s repository fails, and the log says why', async ({ skip }) => {
  skip(process.getuid?.() !== 0, 'Only root can give files away.')
  const { clone, push, onDisk } = await start()
  clone.commit({})
  await push('main')
  execFileSync('chown', ['-R', '65534', onDisk(TOOL)])
  const errors = watchErrors()
  expect((await push('main:other')).output).toContain('Its log has the cause')
  expect(errors()).toContain('dubious ownership')
})

test('hook settings that cannot be read are not written over', async () => {
  const { clone, push, onDisk } = await start()
  clone.commit({})
  await push('main')
  const file = join(onDisk(TOOL), 'oriel/hooks.json')
  writeFileSync(file, '{"ownHooks": "/srv/hooks"')
  const errors = watchErrors()
  expect((await push('main:other')).ok).toBe(false)
  expect(errors()).toContain('hooks.json cannot be read')
  expect(readFileSync(file, 'utf8')).toContain('/srv/hooks')
})

describe('a first push deletes nothing but what it made', () => {
  /** Begins a first push, and gives a function that ends it with a pack that git rejects. */
  async function beginFailingPush({ url, contributor, onDisk }) {
    const headers = {
      ...contributor.credentials,
      'content-type': 'application/x-git-receive-pack-request',
    }
    const call = request(`${url}/${TOOL}.git/git-receive-pack`, { method: 'POST', headers })
    const answered = once(call, 'response')
    const update = `${'0'.repeat(40)} ${'1'.repeat(40)} refs/heads/main\0report-status agent=test`
    call.write(`${packet(update)}0000`)
    await expect.poll(() => existsSync(join(onDisk(TOOL), 'oriel/hooks/update'))).toBe(true)
    return async (beforeEnd?) => {
      call.write('This is not a pack.')
      await beforeEnd?.()
      call.end()
      expect(await text((await answered)[0])).toContain('unpacker error')
    }
  }

  test('which goes if the push fails', async () => {
    const started = await start()
    await (await beginFailingPush(started))()
    expect(existsSync(started.onDisk(TOOL))).toBe(false)
  })

  test('and git’s reason arrives, even if git exits before the request ends', async () => {
    const started = await start()
    const children = []
    const record = ({ process }) => children.push(process)
    subscribe('child_process', record)
    onTestFinished(() => void unsubscribe('child_process', record))
    const hasExited = () =>
      children.some((child) => child.spawnargs.includes('http-backend') && child.exitCode !== null)

    const fail = await beginFailingPush(started)
    await fail(() => expect.poll(hasExited, { timeout: 20_000 }).toBe(true))
    expect(existsSync(started.onDisk(TOOL))).toBe(false)
  })

  test('not while another push is on its way', async () => {
    const started = await start()
    const endFirst = await beginFailingPush(started)
    const opened = vi.spyOn(started.deps.forge, 'rightOn')
    const endSecond = await beginFailingPush(started)
    await expect.poll(() => opened.mock.settledResults).not.toEqual([])
    await endFirst()
    await endSecond()
    expect(existsSync(started.onDisk(TOOL))).toBe(true)
  })

  test('not a repository that its owner has begun to set up', async () => {
    const started = await start()
    const end = await beginFailingPush(started)
    await started.contributor.put(`/repos/${TOOL}/collaborators/maintainer`, { right: 'read' })
    await end()
    expect((await started.maintainer.get(`/repos/${TOOL}`)).status).toBe(200)
  })

  test('not a ref that was accepted, though it is not served', async () => {
    const { clone, push, onDisk } = await start()
    const commit = clone.commit({})
    expect(await push('main:refs/backup/main')).toEqual({
      ok: true,
      output: expect.stringContaining('serves only branches and tags'),
    })
    expect((await runGit(onDisk(TOOL), 'rev-parse', 'backup/main')).output).toContain(commit)
  })

  test('not an empty folder in its place', async () => {
    const { clone, push, onDisk } = await start()
    mkdirSync(onDisk(TOOL))
    clone.commit({})
    expect((await push('main')).ok).toBe(false)
    expect(readdirSync(onDisk(TOOL))).toEqual([])
  })
})
