import { SignJWT } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { embedKey, forgetEmbedKey } from './keys.ts'

const [SHOP, WIKI] = ['https://shop.example', 'https://wiki.example']

async function start() {
  const registry = await startTestRegistry(onTestFinished, { embedOrigins: [SHOP, WIKI] })
  await registry.maintainer.post('/apps', tabApp('notes', { permissions: ['repo:read'] }))
  async function holderOf({ signer = SHOP, ...claims } = {}) {
    const exp = Math.floor(Date.now() / 1000) + 60
    const usual = {
      iss: signer,
      aud: registry.url,
      exp,
      sub: 'maintainer',
      resource: 'acme/site',
      right: 'admin',
    }
    const token = await new SignJWT({ ...usual, ...claims })
      .setProtectedHeader({ alg: 'HS256' })
      .sign(Buffer.from(await embedKey(registry.deps.store, signer)))
    return createCaller(registry.url, { authorization: `Bearer ${token}` })
  }
  return { ...registry, holderOf }
}
const modulesOn = async (caller, resource) =>
  (await caller.get(`/modules?resource=${resource}`)).body.modules
const bridge = (path, resource, { id, installation }) =>
  `/bridge/${path}&${new URLSearchParams({ resource, module: id, installation })}`

test('a bad token is refused, with its fault', async () => {
  const { holderOf, deps } = await start()
  for (const [claims, fault] of [
    [{ aud: 'https://other.example' }, '"aud" must be'],
    [{ exp: 1 }, 'has expired'],
    [{ exp: undefined }, '"exp" is missing'],
    [{ exp: 2 ** 33 }, 'within an hour'],
    [{ right: 'root' }, '"right" is missing or not valid'],
    [{ signer: WIKI, iss: SHOP }, 'signature verification failed'],
    [{ signer: 'https://stranger.example' }, '--embed-origin https://stranger.example'],
  ])
    expect(
      (await (await holderOf(claims)).get('/modules?resource=acme/site')).body.detail,
    ).toContain(fault)

  const holder = await holderOf()
  await forgetEmbedKey(deps.store, SHOP)
  expect((await holder.get('/modules?resource=acme/site')).status).toBe(401)
})

test('the product’s clock may be a minute ahead or behind, and no more', async () => {
  const { holderOf } = await start()
  const now = Math.floor(Date.now() / 1000)
  vi.setSystemTime(now * 1000)
  onTestFinished(() => void vi.useRealTimers())
  const answerTo = async (times) => (await holderOf(times)).get('/modules?resource=acme/site')

  for (const time of [now + 60, now - 60])
    expect((await answerTo({ iat: time, nbf: time, exp: time + 3600 })).status).toBe(200)
  expect((await answerTo({ exp: now - 59 })).status).toBe(200)

  for (const [times, fault] of [
    [{ nbf: now + 61 }, '"nbf" is 61 s in the future'],
    [{ iat: now + 61 }, '"iat" is 61 s in the future'],
    [{ exp: now + 3661 }, 'within an hour'],
    [{ exp: now - 61 }, 'has expired'],
  ]) {
    const { status, body } = await answerTo(times)
    expect(status).toBe(401)
    expect(body.detail).toMatch(new RegExp(`${fault}.*clock must be within 60 s`))
  }
})

test('only an admin’s token toggles, on its own resource, within its own issuer', async () => {
  const { holderOf, anonymous } = await start()
  const enable = async (claims, name = 'acme/site') =>
    (await (await holderOf(claims)).put(`/repos/${name}/apps/notes`)).status

  expect(await enable({ right: 'write' })).toBe(403)
  expect(await enable({ sub: undefined })).toBe(401)
  expect(await enable({}, 'acme/other')).toBe(404)
  expect(await enable({})).toBe(200)
  expect(await modulesOn(await holderOf({ sub: undefined }), 'acme/site')).toHaveLength(1)
  expect(await modulesOn(await holderOf({ signer: WIKI }), 'acme/site')).toEqual([])
  expect(await modulesOn(await holderOf({ resource_id: 'made again' }), 'acme/site')).toEqual([])
  expect((await anonymous.get('/modules?resource=acme/site')).status).toBe(404)
})

test('a token cannot pose as an account, or reach a private repository by its name', async () => {
  const { holderOf, maintainer } = await start()
  await maintainer.put('/repos/maintainer/vault/apps/hello')
  const holder = await holderOf({ resource: 'maintainer/vault' })
  expect((await holder.post('/tokens', { name: 'mine' })).status).toBe(403)
  expect((await holder.post('/apps', tabApp('mine'))).status).toBe(403)
  expect((await holder.fetch('/maintainer/vault/raw/main/README.md')).status).toBe(403)

  await holder.put('/repos/maintainer/vault/apps/notes')
  const [notes, ...others] = await modulesOn(holder, 'maintainer/vault')
  expect([notes.id, others]).toEqual(['notes/main', []])
  expect(
    (await holder.get(bridge('request?path=/repos/maintainer/vault', 'maintainer/vault', notes)))
      .status,
  ).toBe(404)
  expect((await modulesOn(maintainer, 'maintainer/vault')).map(({ id }) => id)).toEqual([
    'hello/hello',
  ])
})

test('a public repository’s own apps are shown too, with a stranger’s rights', async () => {
  const { holderOf } = await start()
  const holder = await holderOf({ resource: 'maintainer/atlas' })
  await holder.put('/repos/maintainer/atlas/apps/notes')
  const modules = await modulesOn(holder, 'maintainer/atlas')
  const write = async (id) => {
    const module = modules.find((candidate) => candidate.id === id)
    return (await holder.put(bridge('storage?key=k', 'maintainer/atlas', module), { value: 1 }))
      .status
  }
  expect([await write('notes/main'), await write('checklist/release')]).toEqual([200, 403])
})
