// What an embedded frame waits for, with the script tag alone and with preload hints.
import { expect, guestOf } from './support/fixtures.ts'
import { test } from './support/wire.ts'

const sidebar = (token, resource) =>
  `<oriel-panels id="apps" kind="inbox" resource="${resource}" location="ticket.sidebar" token="${token}"></oriel-panels>`
const SET_CONTEXT = 'apps.context = { ticket: { id: 7 } }'
const CHUNK = /\/embed\/.+-[\w-]{8}\.js/

test.beforeEach(({ desk, apps, sites }) => {
  const url = `${sites.serve('a/main', apps.guestPage())}?ticket={ticket.id}`
  return desk.add('a', { resource: 'first line', modules: [{ url }] })
})

test('a frame waits for no preflight and no chunk, and the token is in no URL', async ({
  page,
  desk,
  wire,
}) => {
  wire.hold(CHUNK)
  await desk.open(sidebar(await desk.token({ resource: 'first line' }), 'first line'), SET_CONTEXT)
  expect((await guestOf(page, 'a/main')).url()).toContain('ticket=7')
  expect(wire.seen.filter((line) => !CHUNK.test(line)).sort()).toEqual([
    'GET /embed/context.js',
    'GET /embed/v1.js',
    'GET /sdk/v1.js',
    'POST /api/v1/modules?kind=inbox&resource=first+line&location=ticket.sidebar',
  ])
})

test('the guide’s hints fetch everything beside the script, and each answer is used', async ({
  page,
  oriel,
  desk,
  wire,
  sites,
}) => {
  const token = await desk.token({ resource: 'first line' })
  // The order and the encoding are not the element's own.
  const call = `/api/v1/modules?token=${token}&location=ticket.sidebar&resource=first%20line&kind=inbox`
  const html = `<!doctype html><script type="module" src="${oriel.url}/embed/v1.js"></script>
    <link rel="modulepreload" href="${oriel.url}/embed/context.js">
    <link rel="preload" as="fetch" crossorigin href="${oriel.url}${call}">
    ${sidebar(token, 'first line')}<script>${SET_CONTEXT}</script>`
  const expected = [`GET ${call}`, 'GET /embed/context.js', 'GET /embed/v1.js']
  wire.hold(/embed\/v1\.js/)
  await page.goto(sites.serve('product/page', html), { waitUntil: 'commit' })
  await expect.poll(() => wire.seen.toSorted()).toEqual(expected)

  wire.release()
  wire.hold(CHUNK)
  await guestOf(page, 'a/main')
  expect(wire.seen.filter((line) => !CHUNK.test(line)).sort()).toEqual([
    ...expected,
    'GET /sdk/v1.js',
  ])
})
