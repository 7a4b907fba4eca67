import { describe, expect, onTestFinished, test } from 'vitest'
import { DESK, deskApp, deskPanel, deskProduct } from '../../../../test-support/desk.ts'
import { callerWithToken, startDesk } from '../../../../test-support/desk-registry.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'

const keysOf = (apps) => apps.map(({ key }) => key)
const refusalOf = ({ status, body }) => `${status} ${body.detail}`

async function start(options?) {
  const desk = await startDesk(onTestFinished, options)
  await desk.publish(deskApp('notes'))
  return desk
}

describe('on a declared resource', () => {
  test('an admin switches an app on and off, and others only see what is on', async () => {
    const desk = await start()
    const [admin, agent] = [await desk.page(), await desk.page({ right: 'write' })]
    const path = '/resources/inbox/support/apps'

    expect((await agent.enable('notes')).status).toBe(403)
    expect((await (await desk.page({ sub: undefined })).enable('notes')).status).toBe(401)
    expect((await admin.put('/resources/inbox/sales/apps/notes')).status).toBe(403)
    expect((await admin.enable('nothing')).status).toBe(404)
    expect((await admin.enable('notes')).body).toMatchObject({ key: 'notes', enabled: true })
    expect((await agent.get(path)).body).toMatchObject({
      product: 'desk',
      apps: [{ key: 'notes' }],
    })
    expect(keysOf((await desk.operator.get(path)).body.apps)).toEqual(['notes'])
    expect((await agent.get(`${path}?all=true`)).status).toBe(403)
    expect((await agent.disable('notes')).status).toBe(403)

    expect((await admin.disable('notes')).status).toBe(204)
    expect(await admin.apps()).toMatchObject([{ key: 'notes', enabled: false }])
    expect([(await agent.get(path)).body.apps, await agent.modules()]).toEqual([[], []])
    await admin.delete(`${path}/notes?forget=true`)
    expect(await admin.apps()).toEqual([])
  })

  test('a name may be any text, and each is a resource of its own', async () => {
    const desk = await start()
    const names = ['a/b', 'a%2Fb', '/a//b/', '100%', '%25', 'a b', 'a+b', ' ', 'a\nb', 'a\u2028b']
    names.push('📬', '?x=1&y#z', '{ticket.id}', 'a\\b', 'a/../b', 'a/apps', 'A/B', 'é'.repeat(255))
    for (const resource of names) {
      const page = await desk.page({ resource })
      expect(await page.apps(), resource).toEqual([])
      expect((await page.enable('notes')).status, resource).toBe(200)
      const [{ url }] = await page.modules()
      expect([...new URL(url).searchParams]).toEqual([['inbox', resource]])
      expect((await page.disable('notes')).status, resource).toBe(204)
    }
    expect(refusalOf(await desk.operator.get(`/resources/inbox/${'x'.repeat(256)}/apps`))).toMatch(
      /^400 .*limited to 255 characters/,
    )
  })

  test.each(['.', '..'])('the name %j, which no path can hold, goes in the query', async (name) => {
    const page = await (await start()).page({ resource: name })
    const at = (rest = '') => `/resources/inbox/-/apps${rest}?name=${name}`
    expect((await page.put(at('/notes'))).status).toBe(200)
    expect(keysOf((await page.get(at())).body.apps)).toEqual(['notes'])
    expect(await page.modules()).toHaveLength(1)
    expect((await page.delete(at('/notes'))).status).toBe(204)
    expect(await page.modules()).toEqual([])
  })

  test('an app is listed, and can be enabled, only in its own product and on its own kind', async () => {
    const resources = { ...DESK.resources, account: { noun: 'customer account' } }
    const crm = deskProduct({ key: 'crm', name: 'CRM', origins: ['https://crm.example'] })
    const desk = await start({ products: [deskProduct({ resources }), crm] })
    await desk.publish(tabApp('builds'))
    await desk.publish(deskApp('leads', { product: 'crm' }))
    const page = await desk.page()

    for (const [product, key] of Object.entries({ desk: 'notes', crm: 'leads', forge: 'builds' }))
      expect(keysOf((await page.get(`/apps?product=${product}`)).body.apps)).toEqual([key])
    expect((await page.get('/apps?product=desk&q=leads')).body.apps).toEqual([])

    expect(refusalOf(await page.enable('leads'))).toMatch(/^422 leads is an app for CRM,/)
    expect(refusalOf(await page.enable('builds'))).toMatch(/^422 .* repositories and profiles,/)
    for (const target of ['profiles/author', 'accounts/author', 'me'])
      expect(refusalOf(await desk.author.put(`/${target}/apps/notes`))).toMatch(/^422 .* for Desk,/)
    const account = await desk.page({ kind: 'account' })
    expect(refusalOf(await account.enable('notes'))).toMatch(/nothing to this customer account/)

    expect(refusalOf(await desk.operator.get('/resources/inbox/support/apps'))).toMatch(
      /^409 Desk and CRM both have the kind "inbox"/,
    )
    const stray = await desk.author.post('/apps', deskApp('stray', { product: 'wiki' }))
    expect(JSON.stringify(stray.body)).toContain('unknown-product')
  })

  test('a page gets each module at its location, with what its app is permitted', async () => {
    const desk = await start()
    const modules = [
      deskPanel('https://plain.example/'),
      deskPanel('https://plain.example/', { key: 'tab', type: 'tab', location: undefined }),
    ]
    await desk.publish(deskApp('plain', { permissions: [], modules }))
    const page = await desk.page()
    for (const key of ['notes', 'plain']) await page.enable(key)

    const { body } = await page.view()
    expect(body.modules.map(({ id, allowance }) => [id, allowance])).toEqual([
      [
        'notes/main',
        { context: ['ticket'], methods: { 'notes.add': 'write' }, events: ['ticket:saved'] },
      ],
      ['plain/main', { context: [], methods: {}, events: [] }],
    ])
    expect(body.product.methods['notes.add'].args).toEqual([{ type: 'string' }])
    expect(JSON.stringify(body.product)).not.toMatch(/sample|origins/)
    expect(await page.modules('')).toMatchObject([{ id: 'plain/tab' }])
  })

  test('storage is the resource’s own, and follows its `resource_id` through a rename', async () => {
    const desk = await start()
    async function open(claims, scope = 'shared') {
      const page = await desk.page(claims)
      await page.enable('notes')
      const entry = page.bridge('storage', (await page.modules())[0], { key: 'pin', scope })
      return {
        entry,
        read: async () => (await page.get(entry)).body.value,
        write: async (value) => (await page.put(entry, { value })).status,
      }
    }

    const support = await open({ resource_id: '1' })
    await support.write('kept')
    expect(await (await open({ resource_id: '1', resource: 'renamed' })).read()).toBe('kept')
    expect(await (await open({ resource_id: '2' })).read()).toBeNull()
    expect(await (await open({ resource: '1' })).read()).toBeNull()
    expect((await (await desk.page({ resource_id: '2' })).get(support.entry)).status).toBe(404)
    expect(await (await open({ resource_id: '1', right: 'read' })).write('lost')).toBe(403)

    await (await open({}, 'viewer')).write('mine')
    expect(await (await open({}, 'viewer')).read()).toBe('mine')
    expect(await (await open({ sub: 'grace' }, 'viewer')).read()).toBeNull()
  })

  test('an update that asks for more waits for each resource’s admin', async () => {
    const desk = await startDesk(onTestFinished)
    await desk.publish(deskApp('notes', { permissions: ['ticket:read'] }))
    const [support, sales] = [await desk.page(), await desk.page({ resource: 'sales' })]
    for (const page of [support, sales]) await page.enable('notes')
    const methodsOn = async (page) => Object.keys((await page.modules())[0].allowance.methods)

    await desk.publish(deskApp('notes', { version: '2.0.0', permissions: ['ticket:read'] }))
    await desk.publish(deskApp('notes', { version: '3.0.0' }))
    const [{ version, update }] = await support.apps()
    expect([version, update.demands]).toEqual([
      '2.0.0',
      [{ kind: 'permission', text: 'Add notes to it' }],
    ])
    await support.enable('notes', { revision: update.app.revision })
    expect([await methodsOn(support), await methodsOn(sales)]).toEqual([['notes.add'], []])
  })
})

describe('in the forge', () => {
  const SHOP = 'https://shop.example'

  test('the same routes reach repositories and profiles', async () => {
    const { maintainer, contributor } = await startEmptyRegistry(onTestFinished)
    const modules = ['repo', 'profile'].map((on) => ({ ...tabApp('a').modules[0], on, key: on }))
    await maintainer.post('/apps', tabApp('both', { modules }))

    for (const [path, released] of [
      ['/resources/repo/maintainer%2Fatlas/apps', '/repos/maintainer/atlas/apps'],
      ['/resources/profile/maintainer/apps', '/profiles/maintainer/apps'],
    ]) {
      expect((await contributor.put(`${path}/both`)).status).toBe(403)
      expect((await maintainer.put(`${path}/both`)).status).toBe(200)
      const { body } = await maintainer.get(path)
      expect(body).toEqual((await maintainer.get(released)).body)
      expect([body.product, keysOf(body.apps).at(-1)]).toEqual(['forge', 'both'])
      await maintainer.delete(`${path}/both`)
      expect(keysOf((await maintainer.get(released)).body.apps)).not.toContain('both')
    }
    expect(refusalOf(await maintainer.get('/resources/repo/atlas/apps'))).toMatch(
      /^400 .*"owner\/name"/,
    )
  })

  test.each(['/resources/repo/maintainer%2Fatlas/apps', '/repos/maintainer/atlas/apps'])(
    'an embed’s admin sees at %s what is enabled in Oriel, and cannot switch it off',
    async (path) => {
      const registry = await startEmptyRegistry(onTestFinished, { embedOrigins: [SHOP] })
      const { maintainer } = registry
      const claims = { iss: SHOP, sub: 'ada', resource: 'maintainer/atlas', right: 'admin' }
      const admin = await callerWithToken(registry, claims)
      for (const key of ['of-repo', 'of-account', 'own'])
        await maintainer.post('/apps', tabApp(key))
      await maintainer.put('/repos/maintainer/atlas/apps/of-repo')
      await maintainer.put('/accounts/maintainer/apps/of-account')
      await admin.put(`${path}/own`)
      const listed = async () => (await admin.get(`${path}?all=true`)).body.apps

      const { modules } = (await admin.get('/modules?resource=maintainer/atlas')).body
      expect(keysOf(await listed())).toEqual(
        expect.arrayContaining(keysOf(modules.map(({ app }) => app))),
      )
      expect(keysOf((await listed()).filter(({ inherited }) => !inherited))).toEqual(['own'])
      for (const key of ['of-repo', 'of-account']) {
        expect(refusalOf(await admin.delete(`${path}/${key}`))).toMatch(
          /^409 .* is inherited: it is enabled in Oriel, for maintainer/,
        )
      }
      expect((await admin.delete(`${path}/own`)).status).toBe(204)

      await maintainer.delete('/repos/maintainer/atlas/apps/of-repo')
      expect(keysOf(await listed())).not.toContain('of-repo')
    },
  )
})
