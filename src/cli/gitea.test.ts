import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../test-support/api.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { NO_GITEA, startGitea } from '../../test-support/gitea.ts'
import { orielFor, SETUP_SCOPES } from '../../test-support/linked-gitea.ts'
import { captureLog } from '../../test-support/log.ts'
import { tabApp } from '../../test-support/registry.ts'
import { eventually } from '../../test-support/webhooks.ts'
import { readLink } from '../server/compat/gitea/link.ts'
import { createToken } from '../server/core/credentials.ts'
import { footerIn } from './gitea/footer.ts'
import { warnIfGiteaStorage } from './gitea/storage.ts'

test('a Gitea is linked, checked, mended and unlinked', async ({ skip }) => {
  skip(Boolean(NO_GITEA), NO_GITEA || '')
  const gitea = await startGitea(onTestFinished)
  const oriel = await orielFor(onTestFinished, gitea)
  const { run, setUp, dataDir } = oriel
  const footer = footerIn(gitea.custom)
  mkdirSync(dirname(footer), { recursive: true })
  writeFileSync(footer, '<p>Ours</p>')
  await gitea.addUser('admin')
  await gitea.addRepo('admin/timer')
  const content = btoa(JSON.stringify(tabApp('timer')))
  await gitea.root('post', '/repos/admin/timer/contents/oriel-app.json', { content })
  const registered = async () => ({
    webhooks: await gitea.root('get', '/admin/hooks'),
    clients: await gitea.root('get', '/user/applications/oauth2'),
    tokens: (await gitea.root('get', '/users/root/tokens')).filter(({ name }) =>
      /^Oriel/.test(name),
    ),
  })
  const NOTHING = { webhooks: [], clients: [], tokens: [] }

  // The folder has been in use, by an account whose name is someone else's in Gitea.
  const before = await oriel.start()
  const local = await before.deps.forge.ensureUser('admin')
  const { token: localToken } = await createToken(before.deps.store, local, 'earlier')
  const sessionOf = (token) =>
    createCaller(oriel.url, { authorization: `Bearer ${token}` }).get('/session')
  await before.close()

  const refusals = await Promise.all([
    setUp({ env: { GITEA_TOKEN: await gitea.token(SETUP_SCOPES, 'admin') } }),
    setUp({ env: { GITEA_TOKEN: await gitea.token(['read:user']) } }),
    setUp({ giteaUrl: gitea.url.replace('127.0.0.1', 'localhost') }),
  ])
  expect(refusals).toEqual(
    [
      /admin’s, who is not a site admin/,
      /with the scopes write:admin/,
      /ROOT_URL is http:..127/,
    ].map((cause) => ({ status: 1, output: expect.stringMatching(cause) })),
  )
  expect(await registered()).toEqual(NOTHING)

  expect((await setUp()).output).toContain('Restart Gitea')
  const link = await readLink(dataDir)
  const saved = readFileSync(join(dataDir, 'gitea.json'), 'utf8')
  for (const secret of [link.token, link.clientSecret, link.webhookSecret, oriel.adminToken])
    expect(saved).not.toContain(secret)
  expect((await setUp()).output).toContain('Nothing had to change')
  const { webhooks, clients, tokens } = await registered()
  expect([webhooks.length, clients.length, tokens.map(({ scopes }) => scopes)]).toEqual([
    1,
    1,
    [['read:organization', 'read:repository', 'read:user']],
  ])

  await gitea.root('delete', `/users/root/tokens/${tokens[0].id}`)
  await gitea.root('patch', `/admin/hooks/${webhooks[0].id}`, { active: false })
  await gitea.root('patch', `/user/applications/oauth2/${clients[0].id}`, clients[0])
  const toMend = async () => {
    const { status, output } = await run(['gitea', 'check'])
    return [status, ...[...output.matchAll(/^mend +(.+?):/gm)].map(([, part]) => part)]
  }
  expect(await toMend()).toEqual([1, 'Token', 'Sign-in', 'Webhook', 'Pages', 'Oriel'])
  await setUp()
  expect((await readLink(dataDir)).clientId).toBe(link.clientId)
  const serve = ['serve', '--port', `${oriel.port}`]
  const server = oriel.launch(serve)
  await Promise.all([gitea.restart(), server.printed(/linked to Gitea/)])
  const [checked, conflict, made, unknown] = await Promise.all([
    toMend(),
    run([...serve, '--operator', 'admin']),
    run(['token', 'admin']),
    run(['token', 'nobody']),
  ])
  expect(checked).toEqual([0])
  expect(conflict.output).toContain('Leave out --operator')
  expect(unknown.output).toContain('Nobody can sign in to Gitea as "nobody"')
  const giteaToken = made.output.trim()
  expect((await sessionOf(giteaToken)).body.viewer).toEqual({
    username: 'admin',
    isOperator: false,
  })
  expect((await sessionOf(localToken)).status).toBe(401)
  await server.stop()

  // This app was pushed before there was a webhook.
  const linked = await oriel.start()
  await eventually(async () => (await oriel.anonymous.get('/apps/timer')).status).toBe(200)
  await linked.close()

  expect(await run(['gitea', 'remove'])).toMatchObject({ status: 0 })
  expect(await registered()).toEqual(NOTHING)
  expect(readFileSync(footer, 'utf8')).toBe('<p>Ours</p>')
  expect(existsSync(join(dataDir, 'gitea.json'))).toBe(false)
  await oriel.start()
  expect((await sessionOf(localToken)).body.viewer).toEqual({ username: 'admin', isOperator: true })
  expect((await sessionOf(giteaToken)).status).toBe(401)

  const logged = captureLog(onTestFinished)
  await warnIfGiteaStorage(scratchFolder(onTestFinished))
  await warnIfGiteaStorage(join(gitea.folder, 'data/gitea-repositories'))
  expect(logged).toMatchObject([{ msg: expect.stringContaining('git-daemon-export-ok') }])
})
