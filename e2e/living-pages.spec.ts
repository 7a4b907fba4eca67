import { readFileSync } from 'node:fs'
import { createCaller } from '../test-support/api.ts'
import { bundleForTest } from './support/bundle.ts'
import { answer, EDITOR, expectDraft, expectEnded, noticeOn, startDraft } from './support/drafts.ts'
import { expect, guestOf, heard } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const TURBO_REPO = `<main><nav><a href="/repo" class="active">Code</a></nav><a href="/about">About</a>
  <p class="content">Files</p><p class="content">Readme</p>
  <oriel-tabs repo="maintainer/atlas" bar="main > nav" content=".content"></oriel-tabs></main>`

/** The same two pages, built three ways. React and Vue write the address, and Turbo leaves it to us. */
const PRODUCTS = {
  React: async () => ({ script: await bundleForTest('e2e/support/products/react.js') }),
  Vue: async () => ({ script: await bundleForTest('e2e/support/products/vue.js') }),
  Turbo: () => ({
    script: readFileSync('node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js', 'utf8'),
    bodies: { repo: TURBO_REPO, about: '<h1>About us</h1>' },
  }),
}

for (const [name, build] of Object.entries(PRODUCTS)) {
  test(`in a product built on ${name}, tabs follow the router and drafts are safe`, async ({
    page,
    apps,
    sites,
    oriel,
  }) => {
    const { script, bodies } = await build()
    // As in most products, the router starts first, and so hears of Back before the elements do.
    const head = `<!doctype html><script defer src="${sites.serve('product/app.js', script)}"></script>
      <script type="module">
        while (!document.querySelector('oriel-tabs')) await new Promise(requestAnimationFrame)
        import('${oriel.url}/embed/v1.js')
      </script><body>`
    for (const path of ['repo', 'about'])
      sites.serve(`product/${path}`, head + (bodies?.[path] ?? '<div id="app"></div>'))
    await apps.add('a', { modules: [{ label: 'Notes', page: apps.guestPage(EDITOR) }] })
    await page.goto(`${sites.origin('product')}/repo`)
    const link = (name) => page.getByRole('link', { name })
    const expectOpen = async (name) => {
      await expect(page.locator('main > nav a')).toHaveText(['Code', 'Notes'])
      await expect(page.locator('main > nav .active')).toHaveText([name])
      await expect(page.locator('.content:visible')).toHaveCount(name === 'Code' ? 2 : 0)
    }
    const move = (step) => page.evaluate((step) => history.go(step), step)

    await link('Notes').click()
    const guest = await startDraft(await guestOf(page, 'a/main'))
    await guest.evaluate(() => host.setRoute('/week/12?by=day#top'))
    await expect(page).toHaveURL(/week/)
    if (!bodies) await expect(page.locator('output')).toContainText('week')
    await expectOpen('Notes')
    await move(-1)
    await expect.poll(() => heard(guest, 'route')).toEqual(['/'])
    await move(-1)
    await expectOpen('Code')
    await move(2)
    await expect.poll(() => heard(guest, 'route')).toEqual(['/', '/week/12?by=day#top'])

    if (!bodies) {
      await link('Code').click()
      await expectOpen('Code')
      await move(-1)
      await expectOpen('Notes')
    }

    await link('About').click()
    await answer(page, 'Cancel')
    await expectDraft(guest)
    await link('About').click()
    await answer(page, 'Leave')
    await expect(page.getByRole('heading')).toHaveText('About us')
    await expectEnded(guest)
    await expect(page.locator('.oriel-toast')).toHaveCount(0)

    await move(-1)
    const next = await startDraft(await guestOf(page, 'a/main'))
    expect(await next.evaluate(() => firstContext.route)).toBe('/week/12?by=day#top')
    await expectOpen('Notes')
    await move(1)
    await answer(page, 'Cancel')
    await move(-2)
    await expectOpen('Code')
    await expectDraft(next)
  })
}

test('a product that cancels oriel-route and stays put keeps its address and its tab', async ({
  page,
  apps,
  product,
}) => {
  await apps.add('a')
  await product.open(`<oriel-tabs repo="maintainer/atlas"></oriel-tabs><script>
    addEventListener('oriel-route', (event) => { event.preventDefault(); window.asked = event.detail })
    location.hash = 'own'
  </script>`)
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => host.setRoute('/x', { replace: true }))

  expect(await page.evaluate(() => asked)).toEqual({
    path: '/page?own=a%20b&oriel=a/main/x#own',
    replace: true,
  })
  await expect.poll(() => heard(guest, 'route')).toEqual(['/'])
  await expect(page).toHaveURL(/own=a%20b#own$/)
})

test('a hash router’s link closes the open tab, and Back opens it again', async ({
  page,
  apps,
  product,
}) => {
  await apps.add('a', { modules: [{ label: 'Notes' }] })
  await product.open(`<nav><a href="#/issues">Issues</a></nav><p>Own</p>
    <oriel-tabs repo="maintainer/atlas" bar="nav" content="p"></oriel-tabs>`)
  await page.getByRole('link', { name: 'Notes' }).click()
  await expect(page.getByText('Own')).toBeHidden()
  await page.getByRole('link', { name: 'Issues' }).click()
  await expect(page).toHaveURL(/own=a%20b#\/issues$/)
  await expect(page.getByText('Own')).toBeVisible()
  await page.goBack()
  await expect(page.getByText('Own')).toBeHidden()
})

test('whatever Turbo would draw over a draft waits for it', async ({
  page,
  apps,
  sites,
  product,
}) => {
  await apps.add('a', { modules: [{ page: apps.guestPage(EDITOR) }] })
  sites.serve('product/found', '<turbo-frame id="main">Drawn</turbo-frame>')
  sites.serve('product/invalid', { status: 422, body: '<body>Drawn' })
  const turbo = sites.serve('product/turbo.js', PRODUCTS.Turbo().script)
  const stream = (target, action = 'update') =>
    page.evaluate(
      (html) => Turbo.renderStreamMessage(html),
      `<turbo-stream action="${action}" target="${target}"><template><p id="${action === 'after' ? 'main' : ''}">Drawn</p></template></turbo-stream>`,
    )

  for (const redraw of [
    () => page.getByText('Search').click(),
    () => page.getByText('Post').click(),
    () => stream('main'),
    () => stream('aside', 'after'),
  ]) {
    await product.open(`<script src="${turbo}"></script><p id="aside"></p>
      <form action="/invalid" method="post"><button>Post</button></form>
      <turbo-frame id="main"><form action="/found"><button>Search</button></form>
      <oriel-tabs repo="maintainer/atlas"></oriel-tabs></turbo-frame>`)
    const guest = await startDraft(await guestOf(page, 'a/main'))
    await stream('aside')
    await expect(page.locator('#aside')).toHaveText('Drawn')
    await redraw()
    await expect(noticeOn(page, 'will move on')).toBeVisible()
    await expectDraft(guest)
    await guest.evaluate(() => host.setUnsavedChanges(false))
    await expectEnded(guest)
    await expect(page.getByText('Drawn').last()).toBeVisible()
  }
})

test('user apps follow a product’s pushState', async ({ page, apps, sites, oriel, product }) => {
  const token = await product.token({ sub: '7', resource: 'maintainer/atlas' })
  const style = sites.serve('b/red.css', 'h1 { color: rgb(255, 0, 0) }')
  const script = sites.serve(
    'b/title.js',
    `document.title = 'Loaded'
    addEventListener('oriel:page', ({ detail }) => { document.title = detail.path })`,
  )
  const assets = [
    { type: 'style', url: style, pages: ['/red'] },
    { type: 'script', url: script },
  ]
  await apps.register('b', { modules: [], assets })
  await createCaller(oriel.url, { authorization: `Bearer ${token}` }).put('/me/apps/b')
  await product.open(`<oriel-tabs repo="maintainer/atlas" user-apps token="${token}"></oriel-tabs>`)
  await expect(page).toHaveTitle('Loaded')

  await page.evaluate(() => history.pushState(null, '', '/red'))
  await expect(page).toHaveTitle('/red')
  await expect(page.getByRole('heading')).toHaveCSS('color', 'rgb(255, 0, 0)')
  await page.evaluate(() => {
    document.querySelector('oriel-tabs').remove()
    history.back()
  })
  await expect(page).toHaveTitle('/page')
  await expect(page.getByRole('heading')).toHaveCSS('color', 'rgb(0, 0, 0)')
})
