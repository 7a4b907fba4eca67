import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'
import { startRegistry } from '../../start.ts'

test('a token acts for its owner until it is revoked, and is stored only as a hash', async () => {
  const { maintainer, contributor, url, deps } = await startEmptyRegistry(onTestFinished)
  const { status, body } = await maintainer.post('/tokens', { name: 'deploy' })
  const program = createCaller(url, { authorization: `Bearer ${body.token}` })

  expect(status).toBe(201)
  expect((await program.get('/repos/maintainer/vault')).status).toBe(200)
  expect((await maintainer.get('/tokens')).body.tokens).toEqual([
    { id: body.id, name: 'deploy', createdAt: body.createdAt },
  ])
  expect(
    JSON.stringify(await deps.store.selectFrom('credentials').selectAll().execute()),
  ).not.toContain(body.token)

  expect((await contributor.delete(`/tokens/${body.id}`)).status).toBe(404)
  await maintainer.delete(`/tokens/${body.id}`)
  expect((await program.get('/repos/maintainer/vault')).status).toBe(401)
})

test.each([undefined, 'null', 'http://hello.localhost'])(
  'a cookie with the origin %s cannot write',
  async (origin) => {
    const { maintainer, url } = await startEmptyRegistry(onTestFinished)
    const forger = createCaller(url, {
      cookie: maintainer.credentials.cookie,
      ...(origin && { origin }),
    })
    expect((await forger.post('/tokens', { name: 'x' })).status).toBe(403)
  },
)

test('signing out ends the session on the server', async () => {
  const { maintainer } = await startEmptyRegistry(onTestFinished)
  await maintainer.delete('/session')
  expect((await maintainer.get('/session')).body.viewer).toBeNull()
})

test('over HTTPS the cookie is __Host-', async () => {
  const { anonymous, maintainer } = await startEmptyRegistry(onTestFinished, {
    publicUrl: 'https://oriel.example',
  })
  const { headers } = await anonymous.post('/session', { username: 'maintainer' })
  expect(headers.get('set-cookie')).toMatch(
    /^__Host-oriel_session=.*HttpOnly; Secure; SameSite=Lax/,
  )
  expect((await maintainer.get('/session')).body.viewer).toEqual({
    username: 'maintainer',
    isOperator: true,
  })
})

test('outside the demo, nobody signs in by name', async () => {
  const registry = await startRegistry({
    port: 0,
    dataDir: scratchFolder(onTestFinished),
    operator: 'admin',
  })
  onTestFinished(registry.close)
  expect((await createCaller(registry.url).post('/session', { username: 'admin' })).status).toBe(
    403,
  )
})

test('a wrong body names the field', async () => {
  const { maintainer } = await startEmptyRegistry(onTestFinished)
  expect((await maintainer.post('/tokens', { name: '' })).body).toMatchObject({
    status: 400,
    detail: expect.stringMatching(/^name: /),
  })
  expect(
    (await maintainer.post('/tokens', '{', { 'content-type': 'application/json' })).status,
  ).toBe(400)
})
