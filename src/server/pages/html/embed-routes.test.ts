import { parseFragment } from 'parse5'
import { expect, onTestFinished, test } from 'vitest'
import { DESK_ORIGIN, deskApp } from '../../../../test-support/desk.ts'
import { startDesk } from '../../../../test-support/desk-registry.ts'

const SIDEBAR = { kind: 'inbox', resource: 'support', location: 'ticket.sidebar' }

async function start(options?) {
  const registry = await startDesk(onTestFinished, options)
  const page = await registry.page()
  await registry.publish(deskApp('a', { name: '</script>"Ünï\u{1F600}' }))
  await page.enable('a')
  const token = page.credentials.authorization.replace('Bearer ', '')
  const embed = (fields, caller = page) =>
    caller.fetch(
      `/api/v1/embed?${new URLSearchParams({ element: 'panels', ...SIDEBAR, ...fields })}`,
    )
  return { ...registry, page, token, embed }
}

const elementsIn = (html) =>
  parseFragment(html)
    .childNodes.filter(({ tagName }) => tagName)
    .map(({ tagName, attrs }) => ({
      tagName,
      ...Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
    }))

test('every parameter becomes an attribute, and all text stays text in any encoding', async () => {
  const { embed, token, anonymous, url } = await start()
  const hostile = '"><script>alert(1)</script>&amp; é'
  const fields = {
    nonce: hostile,
    bar: hostile,
    class: hostile,
    links: 'fragment',
    'user-apps': '',
  }
  const response = await embed({ ...fields, element: 'tabs' })
  const html = await response.text()
  expect(html).toMatch(/^[\n -~]+$/)
  const [element, ...scripts] = elementsIn(html)
  expect(element).toMatchObject({ tagName: 'oriel-tabs', ...SIDEBAR, ...fields, token })
  expect(JSON.parse(element['data-view']).view.modules[0].app.name).toBe('</script>"Ünï\u{1F600}')
  expect(scripts).toMatchObject([{ nonce: hostile }, { nonce: hostile, src: `${url}/embed/v1.js` }])
  expect(response.headers.get('cache-control')).toBe('no-store')
  expect(response.headers.get('content-security-policy')).toMatch(/^sandbox;/)

  const inQuery = await embed({ ...fields, element: 'tabs', token }, anonymous)
  expect(elementsIn(await inQuery.text())[0]).toEqual(element)
})

test('a mistake is refused with its cause, and no other credential is ever written', async () => {
  const { embed, anonymous, operator } = await start()
  const { token: personal } = (await operator.post('/tokens', { name: 'ci' })).body
  for (const [fields, caller, status, cause] of [
    [{ element: 'catalog' }, undefined, 400, 'element'],
    [{ onclick: 'x' }, undefined, 400, 'query: Unrecognized key: "onclick"'],
    [{ repo: 'a/b' }, undefined, 400, 'exactly one'],
    [{ context: '[' }, undefined, 400, 'JSON object'],
    [{ resource: 'sales' }, undefined, 403, 'must agree'],
    [{}, anonymous, 401, 'needs a token'],
    [{}, operator, 401, 'needs a token'],
    [{ token: personal }, anonymous, 403, 'embed token'],
    [{ token: 'two\nlines' }, anonymous, 401, 'character'],
  ]) {
    const response = await embed(fields, caller)
    expect([response.status, (await response.json()).detail]).toEqual([
      status,
      expect.stringContaining(cause),
    ])
  }
})

test('modules asked for with a form are the same, count as a read, and limit the form', async () => {
  const { page, anonymous, token, operator } = await start({
    rateLimits: { reads: 1000, writes: 4 },
  })
  const post = (fields, caller = anonymous) =>
    caller.post(`/modules?${new URLSearchParams(SIDEBAR)}`, new URLSearchParams(fields), {
      origin: DESK_ORIGIN,
    })
  const { body } = await page.view()
  for (let count = 0; count < 6; count++) expect((await post({ token })).body).toEqual(body)

  const tooLarge = await post({ token: 'x'.repeat(20_000) })
  expect(tooLarge.body.detail).toBe('The body is over the limit of 16 kB.')
  expect(tooLarge.headers.get('access-control-allow-origin')).toBe(DESK_ORIGIN)
  // Any site can post a form, so a cookie must count for nothing.
  expect((await post({ token: '' }, operator)).status).toBe(401)
})
