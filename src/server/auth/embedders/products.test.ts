import { createLocalJWKSet, jwtVerify } from 'jose'
import { expect, onTestFinished, test } from 'vitest'
import { DESK, DESK_ORIGIN, deskApp, deskProduct } from '../../../../test-support/desk.ts'
import { startDesk } from '../../../../test-support/desk-registry.ts'

const [CRM, SHOP, EU] = ['crm', 'shop', 'eu.desk'].map((name) => `https://${name}.example`)
const resources = { ...DESK.resources, team: { noun: 'team' } }

async function start(app = deskApp('notes'), declared = {}) {
  const desk = await startDesk(onTestFinished, {
    embedOrigins: [SHOP],
    products: [
      deskProduct({ resources, origins: [DESK_ORIGIN, EU], ...declared }),
      deskProduct({ key: 'crm', name: 'CRM', origins: [CRM] }),
    ],
  })
  await desk.publish(app)
  expect((await (await desk.page()).enable(app.key)).status).toBe(200)
  return desk
}

test('a token opens the one resource that it names, in its issuer’s product', async () => {
  const desk = await start()
  const support = '/modules?kind=inbox&resource=support&location=ticket.sidebar'
  const answerTo = async (claims) => {
    const { status, body } = await (await desk.page(claims)).get(support)
    return status === 200 ? body.modules.map(({ id }) => id) : `${status} ${body.detail}`
  }

  expect(await answerTo({})).toEqual(['notes/main'])
  expect(await answerTo({ iss: EU })).toEqual(['notes/main'])
  expect(await answerTo({ sub: undefined })).toEqual(['notes/main'])
  expect(await answerTo({ iss: CRM })).toEqual([])
  for (const claims of [{ resource: 'sales' }, { kind: 'team' }, { kind: undefined }])
    expect(await answerTo(claims)).toMatch(/^403 .*\{"kind":"inbox","resource":"support"\}/)
  expect(await answerTo({ iss: SHOP })).toMatch(/^404 No product declares the kind "inbox" for/)
  expect(await answerTo({ iss: CRM, kind: 'team' })).toMatch(/^404 .* kind "team"/)
  expect(await answerTo({ iss: 'https://stranger.example' })).toMatch(/^403 .*"origins"/)
  expect(await answerTo({ resource: undefined })).toMatch(/^401 .*needs a "resource"/)
  expect((await desk.anonymous.get(support)).status).toBe(401)
  expect((await desk.author.get(support)).status).toBe(403)
})

test('a declaration’s origins may call from a browser, and read the catalog but not write it', async () => {
  const page = await (await start()).page()
  const { status, headers } = await page.get('/apps?product=desk', { origin: DESK_ORIGIN })
  expect([status, headers.get('access-control-allow-origin')]).toEqual([200, DESK_ORIGIN])
  expect((await page.post('/apps', deskApp('mine'))).status).toBe(403)
  expect((await page.delete('/apps/notes')).status).toBe(403)
})

test('a token’s context is an object of up to 4 kB', async () => {
  const desk = await start()
  const viewWith = async (context) => (await desk.page({ context })).view()
  const ofSize = (bytes) => ({ ticket: 'x'.repeat(bytes - '{"ticket":""}'.length) })

  expect((await viewWith(ofSize(4096))).status).toBe(200)
  for (const [context, fault] of [
    [ofSize(4097), '"context" is over the limit of 4 kB'],
    ['{"ticket":7}', '"context" is missing or not valid'],
  ]) {
    const { status, body } = await viewWith(context)
    expect([status, body.detail]).toEqual([401, expect.stringContaining(fault)])
  }
})

test('an app’s token carries, signed, only the context that the product signed and the app is permitted', async () => {
  const desk = await start(deskApp('notes', { permissions: ['identity', 'ticket:read'] }), {
    context: { ...DESK.context, customer: { needs: 'ticket:write' }, elsewhere: {} },
    locations: {
      'ticket.sidebar': { on: 'inbox', type: 'panel', context: ['ticket', 'customer'] },
    },
  })
  const keys = createLocalJWKSet(await (await fetch(`${desk.url}/.well-known/jwks.json`)).json())
  async function claimsFor(claims, query?) {
    const page = await desk.page(claims)
    const address = page.bridge('identity', (await page.modules())[0], query)
    await page.put(address)
    const { token } = (await page.get(address)).body.identity
    return (await jwtVerify(token, keys, { issuer: desk.url, audience: 'notes' })).payload
  }

  const context = { ticket: { id: 7 }, customer: 'Grace', elsewhere: 1, undeclared: 2 }
  const claims = await claimsFor({ context, right: 'write' })
  expect(claims).toMatchObject({ kind: 'inbox', resource: 'support', right: 'write' })
  expect(claims.context).toEqual({ ticket: { id: 7 } })

  const fromBrowser = await claimsFor({ iss: EU }, { context: '{"ticket":{"id":8}}' })
  expect(fromBrowser).not.toHaveProperty('context')
  expect(fromBrowser.sub).toBe(claims.sub)
})
