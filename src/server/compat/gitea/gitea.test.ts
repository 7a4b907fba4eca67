import { randomBytes } from 'node:crypto'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { serveConnectApp } from '../../../../test-support/connect-app.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { NO_GITEA, signingInAs, startGitea } from '../../../../test-support/gitea.ts'
import { orielFor } from '../../../../test-support/linked-gitea.ts'
import { signInThrough } from '../../../../test-support/providers.ts'
import { tabApp } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { addListener, eventually } from '../../../../test-support/webhooks.ts'
import { setLogin } from '../../auth/sign-in/logins.ts'
import { approveOwner } from '../../core/accounts.ts'
import { createPageTokens } from './page-tokens.ts'

// Vitest shows the console only for a test that fails.
if (NO_GITEA) process.stderr.write(`Skipping the tests of a linked Gitea: ${NO_GITEA}.\n`)

/** Pages so short that every list here has several. */
const SHORT_PAGES = '[api]\nMAX_RESPONSE_ITEMS = 3\nDEFAULT_GIT_TREES_PER_PAGE = 3'

describe.skipIf(NO_GITEA)('a linked Gitea', () => {
  const cleanUps = []
  const onEnd = (cleanUp) => cleanUps.unshift(cleanUp)
  let [gitea, oriel, registry, root, alice, bob, anonymous] = []
  let skipped = 0

  /** Moves the clock by which answers are remembered. */
  const waitTenSeconds = () => {
    skipped += 10_010
  }

  beforeAll(async () => {
    const now = performance.now.bind(performance)
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped)
    onEnd(() => clock.mockRestore())
    gitea = await startGitea(onEnd, { settings: SHORT_PAGES })
    for (const name of ['alice', 'bob']) await gitea.addUser(name)
    await gitea.as('alice')('post', '/orgs', { username: 'acme', visibility: 'private' })
    for (const name of ['alice/open', 'acme/site']) await gitea.addRepo(name)
    await gitea.addRepo('alice/secret', { private: true })
    oriel = await orielFor(onEnd, gitea)
    expect(await oriel.setUp()).toMatchObject({ status: 0 })
    anonymous = oriel.anonymous
    registry = await oriel.start()
    ;[root, alice, bob] = await Promise.all(['root', 'alice', 'bob'].map(registry.as))
    const [tab] = tabApp('notes').modules
    await root.post(
      '/apps',
      tabApp('notes', { modules: [{ ...tab, url: `${tab.url}{repository.name}` }] }),
    )
  })

  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp()
  })

  async function rightOn(resource, caller) {
    const { status, body } = await caller.get(`/modules?resource=${resource}`)
    return status === 200 ? body.right : status
  }
  const rightsOn = (resource, callers = [anonymous, bob, alice, root]) =>
    Promise.all(callers.map((caller) => rightOn(resource, caller)))
  const tabsOn = async (resource, caller = root) =>
    (await caller.get(`/modules?resource=${resource}`)).body.modules.map(({ id }) => id)
  const viewerOf = async (caller) => (await caller.get('/session')).body.viewer

  async function cloneOf(fullName) {
    await gitea.addRepo(fullName, { auto_init: false })
    const clone = createClone(scratchFolder(onTestFinished))
    async function push(...refs) {
      const pushed = await clone.push(gitea.remote(fullName, 'alice'), ...refs)
      expect(pushed).toMatchObject({ ok: true })
    }
    return { ...clone, push }
  }

  test('says who may see and change what', async () => {
    expect(await rightsOn('alice/open')).toEqual(['read', 'read', 'admin', 'admin'])
    expect(await rightsOn('ALICE/Open')).toEqual(['read', 'read', 'admin', 'admin'])
    expect(await rightsOn('alice')).toEqual(['read', 'read', 'admin', 'admin'])
    // `acme/site` is not private itself, and has a git-daemon-export-ok or not at Gitea's whim.
    for (const hidden of ['alice/secret', 'acme/site', 'acme'])
      expect(await rightsOn(hidden), hidden).toEqual([404, 404, 'admin', 'admin'])
    for (const path of [
      '/acme/site/raw/main/README.md',
      '/2.0/users/acme',
      '/2.0/repositories/acme',
    ])
      expect([(await bob.fetch(path)).status, (await alice.fetch(path)).status]).toEqual([404, 200])
    for (const odd of ['alice/..', '../admin', 'alice/open%3Fx', 'alice/%E2%80%A6'])
      expect(await rightOn(odd, root), odd).toBe(404)

    const namesFor = async (caller) =>
      (await caller.get('/repos')).body.repos.map(({ fullName, isPublic }) => [fullName, isPublic])
    expect(await namesFor(bob)).toEqual([['alice/open', true]])
    expect(await namesFor(alice)).toEqual([
      ['acme/site', false],
      ['alice/open', true],
      ['alice/secret', false],
    ])
  })

  test('takes a right or an account away within ten seconds', async () => {
    await gitea.addUser('carol')
    await gitea.changeUser('carol', { admin: true })
    const { caller: session, viewer } = await signInThrough(oriel.url, {
      fillIn: signingInAs('carol'),
    })
    expect(viewer).toEqual({ username: 'carol', isOperator: true })
    const token = await registry.as('carol')
    const pageToken = await createPageTokens(registry.deps).issue(
      await registry.deps.forge.ensureUser('carol'),
    )
    const page = createCaller(oriel.url, {
      authorization: `Bearer ${pageToken}`,
      origin: gitea.url,
    })
    expect((await page.post('/tokens', { name: 'wider' })).status).toBe(403)
    const rights = () => {
      waitTenSeconds()
      return rightsOn('alice/secret', [session, token, page])
    }
    expect(await rights()).toEqual(['admin', 'admin', 'admin'])

    await gitea.changeUser('carol', { admin: false })
    await gitea.root('put', '/repos/alice/secret/collaborators/carol', { permission: 'write' })
    expect(await rights()).toEqual(['write', 'write', 'write'])
    expect(await viewerOf(session)).toEqual({ username: 'carol', isOperator: false })
    expect((await root.patch('/admin/users/carol', { operator: true })).status).toBe(409)
    await gitea.changeUser('carol', { prohibit_login: true })
    expect(await rights()).toEqual([404, 401, 401])

    await gitea.root('delete', '/admin/users/carol?purge=true')
    await gitea.addUser('carol')
    await gitea.root('put', '/repos/alice/secret/collaborators/carol', { permission: 'read' })
    expect(await rights()).toEqual([404, 401, 401])
    expect(await rightOn('alice/secret', await registry.as('carol'))).toBe('read')
  })

  test('keeps installations with a repository, and never with its name', async () => {
    await gitea.addUser('dave')
    await gitea.addRepo('dave/old')
    const dave = await registry.as('dave')
    expect((await bob.put('/repos/dave/old/apps/notes')).status).toBe(403)
    expect((await dave.put('/repos/dave/old/apps/notes')).status).toBe(200)
    expect(await tabsOn('dave/old', anonymous)).toEqual(['notes/main'])

    await gitea.root('patch', '/repos/dave/old', { name: 'new' })
    await gitea.root('post', '/admin/users/dave/rename', { new_username: 'david' })
    await gitea.addUser('dave', { email: 'other@example.org' })
    await gitea.addRepo('dave/old')
    waitTenSeconds()
    expect([await tabsOn('david/new'), await tabsOn('dave/old')]).toEqual([['notes/main'], []])
    expect(await rightsOn('david/new', [dave, await registry.as('dave')])).toEqual([
      'admin',
      'read',
    ])
    expect(await viewerOf(dave)).toMatchObject({ username: 'david' })
  })

  test('keeps the account of someone who signed in with --oidc-issuer', async () => {
    const { store, forge } = registry.deps
    const { id } = await gitea.addUser('erin')
    const earlier = await approveOwner(store, 'erin-before')
    await setLogin(store, earlier, { issuer: `${gitea.url}/`, subject: String(id) })
    expect(await forge.ensureUser('erin')).toEqual({ id: earlier.id, username: 'erin' })
  })

  test('gives files and history whole, however Gitea pages them', async () => {
    const { folder, git, commit, push } = await cloneOf('alice/files')
    const [odd, large] = ['a b%/é#?.txt', randomBytes(600_000)]
    symlinkSync('docs.md', join(folder, 'README.md'))
    commit({ [odd]: 'odd', 'large.bin': large, 'docs.md': '# Docs', z: '' })
    git('tag', '--annotate', '--message=One', 'v1')
    for (let count = 1; count <= 7; count += 1) commit({ z: `${count}` }, `Step ${count}\n\nWhy.`)
    await push('main', 'main:fix/one', 'v1')
    // Gitea takes note of a push only after it has ended.
    await eventually(async () => (await gitea.root('get', '/repos/alice/files')).empty).toBe(false)
    waitTenSeconds()

    const get = async (path) => (await anonymous.get(`/repos/alice/files${path}`)).body
    expect((await get('')).head).toEqual({ branch: 'main', commit: git('rev-parse', 'main') })
    const { entries } = await get('/files')
    expect(entries.map(({ name }) => name)).toEqual([
      'a b%',
      'README.md',
      'docs.md',
      'large.bin',
      'z',
    ])
    expect(await get(`/files?path=${encodeURIComponent(odd)}`)).toMatchObject({ text: 'odd' })
    expect(JSON.stringify((await get('/files?path=README.md')).markdown)).toContain('Docs')
    for (const [rev, text] of [['v1', ''], ['fix/one', '7'], ['main~2', '5'], ['a..b'], ['-x']])
      expect((await get(`/files?path=z&rev=${rev}`)).text, rev).toBe(text)
    const { commits, next } = await get('/commits?limit=4&page=2')
    expect([commits.map(({ subject }) => subject), next]).toEqual([
      ['Step 3', 'Step 2', 'Step 1', 'Change files'],
      null,
    ])

    const raw = await anonymous.fetch('/alice/files/raw/fix/one/large.bin')
    expect(large.equals(Buffer.from(await raw.arrayBuffer()))).toBe(true)
    const part = await anonymous.fetch('/alice/files/raw/v1/large.bin', { range: 'bytes=9-11' })
    expect(Buffer.from(await part.arrayBuffer())).toEqual(large.subarray(9, 12))
    const second = await anonymous.get('/profiles/alice/repos?limit=1&page=2')
    expect(second.body).toMatchObject({ repos: [{ name: 'open' }], next: null })
  })

  test('is asked at most twice for a repository’s page, and then not again', async () => {
    await alice.put('/repos/acme/site/apps/notes')
    const calls = []
    const note = ({ request }) => {
      const isForPage = /^\/api\/v1\/(users|repos\/acme)/.test(request.path)
      if (String(request.origin) === gitea.url && isForPage) calls.push(request.path)
    }
    subscribe('undici:request:create', note)
    onTestFinished(() => void unsubscribe('undici:request:create', note))
    waitTenSeconds()
    const onIssue = `acme/site&context=${JSON.stringify({ issue: { number: 1 } })}`
    for (const _ of ['cold', 'warm'])
      await Promise.all([
        tabsOn('acme/site', alice),
        tabsOn(onIssue, alice),
        alice.get('/me/assets'),
      ])
    expect(calls).toEqual(['/api/v1/users/search?uid=2', '/api/v1/repos/acme/site'])
  })

  test('has its pushes announced, and its public descriptors deployed', async () => {
    const sites = await startSites(onTestFinished)
    const { commit, push } = await cloneOf('alice/timer')
    const listener = await addListener(alice, sites, 'listener', { target: 'repos/alice/timer' })
    const pushes = () =>
      listener
        .payloads()
        .filter(({ type }) => type === 'repo:push')
        .map(({ data }) => data)
    const listed = async () => (await anonymous.get('/apps/timer')).status
    const first = commit({ 'oriel-app.json': JSON.stringify(tabApp('timer')) }, 'Describe it')
    await push('main')
    await eventually(listed).toBe(200)
    expect((await anonymous.get('/apps/timer')).body).toMatchObject({ publisher: 'alice' })
    await eventually(pushes).toMatchObject([
      {
        pusher: 'alice',
        changes: [
          {
            type: 'branch',
            name: 'main',
            from: null,
            to: first,
            commits: [{ subject: 'Describe it' }],
          },
        ],
      },
    ])
    await alice.put('/repos/alice/open/apps/timer')

    for (const signature of [undefined, '', 'f'.repeat(64)]) {
      const headers = {
        'x-gitea-event': 'push',
        ...(signature !== undefined && { 'x-gitea-signature': signature }),
      }
      const forged = await fetch(`${oriel.url}/-/gitea/webhook`, {
        method: 'POST',
        headers,
        body: '{}',
      })
      expect(forged.status).toBe(401)
    }

    // No webhook tells of a change of visibility. A sweep finds it, and one runs at each start.
    async function restartWith(fields) {
      await registry.close()
      await gitea.root('patch', '/repos/alice/timer', fields)
      registry = await oriel.start()
      onEnd(registry.close)
    }
    await restartWith({ private: true })
    await eventually(() => tabsOn('alice/open')).toEqual([])
    await restartWith({ private: false })
    await eventually(() => tabsOn('alice/open')).toEqual(['timer/main'])

    await gitea.root('delete', '/repos/alice/timer')
    await eventually(() => tabsOn('alice/open')).toEqual([])
    const pruned = await oriel.run(['prune'])
    expect(pruned.output).toMatch(
      /^alice\/timer\n {2}missing since .*\n.*listener\n.*: timer\n\nNothing was deleted/,
    )
  })

  test('lets a Connect app read the private organisation that it is on, and no more', async () => {
    const app = serveConnectApp(await startSites(onTestFinished), oriel.url, 'linter')
    await root.post(`/apps?source=${app.source}`)
    expect((await alice.put('/accounts/acme/apps/linter')).body).toMatchObject({ enabled: true })
    const read = (path) => app.call('GET', `/2.0/repositories/${path}`)
    const [site] = (await read('acme')).body.values
    expect(site).toMatchObject({ full_name: 'acme/site', is_private: true })
    expect(
      (await read(`%7B%7D/${encodeURIComponent(site.uuid)}/commits`)).body.values,
    ).toHaveLength(1)
    expect((await read('acme/site/src/main/README.md')).body).toContain('# site')
    expect((await read('alice/secret')).status).toBe(404)

    await gitea.root('post', '/repos/acme/site/transfer', { new_owner: 'bob' })
    waitTenSeconds()
    await gitea.root('patch', '/repos/bob/site', { private: true })
    expect((await read('acme/site')).status).toBe(404)
    await gitea.root('post', '/repos/bob/site/transfer', { new_owner: 'acme' })
  })

  test('lets an organisation’s owners deploy and look after its app', async () => {
    await gitea.as('alice')('post', '/orgs', { username: 'guild' })
    const { commit, push } = await cloneOf('guild/broken')
    commit({ 'oriel-app.json': '{"key": 7}' })
    await push('main')
    await eventually(async () =>
      JSON.stringify((await alice.get('/me/notifications')).body),
    ).toContain('Nothing was deployed from guild/broken')

    const content = btoa(JSON.stringify(tabApp('guild-app')))
    await gitea.addRepo('guild/app')
    await gitea.root('post', '/repos/guild/app/contents/oriel-app.json', { content })
    const credentialsFor = async (caller) =>
      (await caller.get('/apps/guild-app/credentials')).status
    await eventually(() => credentialsFor(alice)).toBe(200)
    expect(await credentialsFor(bob)).toBe(403)
    for (const publisher of ['bob', 'guild'])
      expect((await root.patch('/admin/apps/guild-app', { publisher })).body).toMatchObject({
        publisher,
      })
  })

  test('whose token has lost its view calls nobody unknown', async () => {
    await gitea.changeUser('bob', { admin: true })
    const setAdmin = (admin) =>
      gitea.as('bob')('patch', '/admin/users/root', { login_name: 'root', admin })
    await setAdmin(false)
    waitTenSeconds()
    expect(await rightsOn('alice/open', [anonymous, alice])).toEqual(['read', 503])
    await setAdmin(true)
    await gitea.changeUser('bob', { admin: false })
  })

  test('that is down, or behind a proxy that has lost it, grants and deletes nothing', async () => {
    const { store } = registry.deps
    const rows = () =>
      Promise.all(
        ['installations', 'repos', 'apps'].map((table) =>
          store.selectFrom(table).selectAll().execute(),
        ),
      )
    await gitea.stop()
    const before = await rows()
    async function expectUnavailable() {
      waitTenSeconds()
      for (const resource of ['alice/open', 'alice'])
        expect(await rightsOn(resource)).toEqual([503, 503, 503, 503])
      expect((await root.delete('/repos/acme/site/apps/notes?forget=true')).status).toBe(503)
      await expect(registry.deps.forge.missingRepos()).rejects.toThrow('not answering')
    }
    await expectUnavailable()
    const proxy = createServer((_, response) => response.writeHead(404).end('404 page not found'))
    await once(proxy.listen(new URL(gitea.url).port, '127.0.0.1'), 'listening')
    await expectUnavailable()
    proxy.closeAllConnections()
    await once(proxy.close(), 'close')
    expect(await rows()).toEqual(before)
  })

  test('that requires sign-in has nothing public', async () => {
    await gitea.restart('[service]\nREQUIRE_SIGNIN_VIEW = true')
    waitTenSeconds()
    expect(await rightsOn('alice/open')).toEqual([404, 'read', 'admin', 'admin'])
    expect((await anonymous.fetch('/alice/open/raw/main/README.md')).status).toBe(404)
    expect((await anonymous.get('/repos')).body.repos).toEqual([])
    expect((await bob.get('/repos/alice/open')).body).toMatchObject({ isPublic: false })
  })
})
