import { SignJWT } from 'jose'
import { renderToString } from 'react-dom/server'
import { embedKey } from '../src/server/auth/embedders/keys.ts'
import { createCaller } from '../test-support/api.ts'
import { deskPanel, deskProduct } from '../test-support/desk.ts'
import { bundleForTest } from './support/bundle.ts'
import { test as base, expect, guestOf, heard } from './support/fixtures.ts'
import { ticketPage } from './support/products/components.js'

const test = base.extend({
  registryOptions: ({ sites }, use) =>
    use({ products: [deskProduct({ origins: [sites.origin('product')] })] }),
})

test.use({ hasExamples: false })

for (const order of ['before', 'after']) {
  test(`rerenders disturb no frame, with the script ${order} hydration`, async ({
    page,
    oriel,
    apps,
    sites,
  }) => {
    const iss = sites.origin('product')
    const key = Buffer.from(await embedKey(oriel.deps.store, iss))
    const sign = (resource, life = '5m') =>
      new SignJWT({ iss, aud: oriel.url, sub: 'u', right: 'admin', kind: 'inbox', resource })
        .setProtectedHeader({ alg: 'HS256' })
        .setExpirationTime(life)
        .sign(key)
    const renewals = []
    await page.exposeFunction('signToken', (resource, label) => {
      renewals.push([resource, label])
      return sign(resource)
    })
    const { url, ...panel } = deskPanel()
    const permissions = ['ticket:read', 'ticket:write']
    await apps.register('a', { product: 'desk', permissions, modules: [panel] })
    for (const inbox of ['support', 'sales']) {
      const admin = createCaller(oriel.url, { authorization: `Bearer ${await sign(inbox)}` })
      expect((await admin.put(`/resources/inbox/${inbox}/apps/a`)).status).toBe(200)
    }

    const props = { token: await sign('support', '-5m') }
    const script = sites.serve(
      'product/app.js',
      await bundleForTest('e2e/support/products/components.js'),
    )
    const html = `<!doctype html><div id="app">${renderToString(ticketPage(props))}</div><script src="${script}"></script>`
    await page.goto(sites.serve('product/page', html))
    const loadEmbed = () =>
      page.evaluate((url) => import(url).then(() => {}), `${oriel.url}/embed/v1.js`)
    if (order === 'before') await loadEmbed()
    await page.evaluate((props) => Bundle.hydrate(props), props)
    await expect(page.locator('oriel-panels')).toHaveAttribute('resource', 'support')
    expect(await page.evaluate(() => apps.confirmLeaving())).toBe(true)
    if (order === 'after') await loadEmbed()
    const guest = await guestOf(page, 'a/main')

    async function render(changes) {
      await page.evaluate((changes) => render(changes), changes)
      await expect(page.locator('oriel-panels')).toHaveClass(changes.label)
    }
    const properties = () => {
      const { token, context, methods, renewToken } = apps.element
      return [token, context, methods, renewToken]
    }
    const before = await page.evaluateHandle(properties)
    await render({ label: 'second' })
    const after = await page.evaluateHandle(properties)
    expect(
      await before.evaluate((before, after) => before.map((old, at) => old === after[at]), after),
    ).toEqual([true, true, true, true])

    await render({ label: 'third', id: 8 })
    await expect.poll(() => heard(guest, 'context')).toMatchObject([{ ticket: { id: 8 } }])
    expect(await guest.evaluate(() => host.notes.add('Hi'))).toEqual({
      label: 'third',
      text: 'Hi',
      id: 8,
    })
    await guest.evaluate(() => host.on('ticket:saved', (data) => events.push(['saved', data])))
    await page.evaluate(() => {
      apps.emit('ticket:saved', { id: 8 })
      apps.emit('ticket:lost')
    })
    await expect.poll(() => heard(guest, 'saved')).toEqual([{ id: 8 }])
    await expect.poll(() => page.evaluate(() => errors)).toEqual([['third', 'invalid-argument']])
    expect(apps.loads('a')).toBe(1)

    // The renewed token is for the inbox that the page has left.
    await render({ label: 'fourth', resource: 'sales' })
    await expect.poll(() => apps.loads('a')).toBe(2)
    expect(renewals).toEqual([
      ['support', 'first'],
      ['sales', 'fourth'],
    ])
  })
}
