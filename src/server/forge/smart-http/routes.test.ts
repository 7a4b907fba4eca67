import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { runGit } from '../../../../test-support/git.ts'
import { descriptorXml, startPushing } from '../../../../test-support/pushing.ts'
import { startSites } from '../../../../test-support/site.ts'
import { addListener, eventually } from '../../../../test-support/webhooks.ts'

const cloneFrom = (remote) => runGit(scratchFolder(onTestFinished), 'clone', remote, '.')

test('cloning needs the right to read, and pushing the right to write', async () => {
  const { url, clone, asMaintainer, asContributor, maintainer } = await startPushing(onTestFinished)
  expect((await cloneFrom(`${url}/maintainer/atlas.git`)).ok).toBe(true)
  expect((await cloneFrom(asMaintainer('maintainer/vault'))).ok).toBe(true)
  expect((await cloneFrom(`${url}/maintainer/vault.git`)).ok).toBe(false)
  expect((await cloneFrom(asContributor('maintainer/vault'))).output).toContain('not found')
  const wrongToken = asMaintainer('maintainer/vault').replace('oriel_', 'wrong_')
  expect((await cloneFrom(wrongToken)).output).toContain('Authentication failed')

  clone.commit({ a: '' })
  const push = (fullName) => clone.push(asContributor(fullName), 'main:idea')
  expect((await push('maintainer/atlas')).output).toContain('needs write rights')
  expect((await push('maintainer/new')).ok).toBe(false)
  await maintainer.put('/repos/maintainer/atlas/collaborators/contributor', { right: 'write' })
  expect((await push('maintainer/atlas')).ok).toBe(true)
})

test('a first push makes a private repository, whatever its size and branch', async () => {
  const { clone, asContributor, contributor, anonymous } = await startPushing(onTestFinished)
  const commit = clone.commit({ large: randomBytes(2_000_000) })
  expect((await clone.push(asContributor('contributor/new'), 'main:develop')).ok).toBe(true)
  await clone.push(asContributor('contributor/new'), 'main')

  expect((await anonymous.get('/repos/contributor/new')).status).toBe(404)
  expect((await contributor.get('/repos/contributor/new')).body.head).toEqual({
    branch: 'develop',
    commit,
  })
})

test('a dry run, a bad name and a rejected first push leave no repository', async () => {
  const { clone, asContributor, onDisk } = await startPushing(onTestFinished)
  const remote = asContributor('contributor/new')
  clone.commit(descriptorXml('not a key'))

  expect((await clone.push('--dry-run', remote, 'main')).ok).toBe(true)
  expect((await clone.push(asContributor('contributor/-x'), 'main')).output).toContain('up to 100')
  expect((await clone.push(remote, 'main:master', '-o', 'public')).ok).toBe(false)
  expect(existsSync(onDisk('contributor/new'))).toBe(false)
})

test('apps hear of pushes and of the deletion, and a namesake inherits nothing', async () => {
  const { clone, asMaintainer, maintainer } = await startPushing(onTestFinished)
  const push = (...refs) => clone.push(asMaintainer('maintainer/new'), ...refs)
  const from = clone.commit({ a: '' })
  await push('main')
  const sites = await startSites(onTestFinished)
  const app = await addListener(maintainer, sites, 'ears', { target: 'repos/maintainer/new' })
  await maintainer.put('/repos/maintainer/new/collaborators/contributor', { right: 'read' })

  const to = clone.commit({ b: '' }, 'Add b')
  await push('main', 'main:refs/tags/v1')
  await push(':refs/tags/v1')
  await maintainer.delete('/repos/maintainer/new')
  await eventually(app.types).toEqual(['activate', 'repo:push', 'repo:push', 'deactivate'])
  expect(app.payloads()[1].data).toMatchObject({
    pusher: 'maintainer',
    changes: [
      { type: 'branch', name: 'main', from, to, commits: [{ subject: 'Add b' }] },
      { type: 'tag', name: 'v1', from: null, to },
    ],
  })
  expect(app.payloads()[2].data.changes).toMatchObject([{ name: 'v1', from: to, to: null }])

  await push('main')
  expect((await maintainer.get('/repos/maintainer/new/apps?all=true')).body.apps).toEqual([])
  expect((await maintainer.get('/repos/maintainer/new/settings')).body.collaborators).toEqual([])
})

test('a push is not answered until all of it has arrived', async () => {
  const { maintainer, url } = await startPushing(onTestFinished)
  const headers = {
    ...maintainer.credentials,
    'content-type': 'application/x-git-receive-pack-request',
  }
  const begin = () =>
    request(`${url}/maintainer/atlas.git/git-receive-pack`, { method: 'POST', headers })
  const slow = begin()
  const answered = vi.fn()
  slow.on('response', answered).write('00')

  const [later] = await once(begin().end('0000'), 'response')
  await text(later)
  expect(answered).not.toHaveBeenCalled()
  const [answer] = await once(slow.end('00'), 'response')
  expect([answer.statusCode, await text(answer)]).toEqual([200, ''])
})
