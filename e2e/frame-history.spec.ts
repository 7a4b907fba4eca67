import {
  ATLAS,
  dialogGuestOf,
  expect,
  guestOf,
  lastWordsOf,
  openTab,
  tabLink,
} from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const TAB = `${ATLAS}/apps/a/main`

/** A page with a history, which notes each `popstate` and `hashchange` in `moves`. */
const pageWith = (apps, body = '') =>
  apps.guestPage(
    `${body}<script>
      window.here = () => location.href.slice(location.origin.length)
      window.moves = []
      onpopstate = ({ state }) => window.host && moves.push([here(), state])
      onhashchange = ({ newURL }) => window.host && moves.push(new URL(newURL).hash)
    </script>`,
    { history: true },
  )
const addApp = (apps, body?) => apps.add('a', { modules: [{ page: pageWith(apps, body) }] })
const entries = (page) => page.evaluate(() => history.length)
const placeOf = (guest) => guest.evaluate(() => [here(), history.state])
const expectMoves = async (guest, moves) => {
  await expect.poll(() => guest.evaluate(() => moves)).toEqual(moves)
  await guest.evaluate(() => moves.splice(0))
}

for (const where of ['the shell', 'a product']) {
  test(`each entry keeps its state in ${where}, also at one route`, async ({
    page,
    apps,
    product,
  }) => {
    await addApp(apps)
    if (where === 'the shell') await page.goto(TAB)
    else await product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>')
    let guest = await guestOf(page, 'a/main')
    const before = await entries(page)

    const atOnce = await guest.evaluate(() => {
      history.replaceState('start', '')
      history.pushState({ step: 1 }, '', '/list/')
      history.pushState({ step: 2 }, '')
      history.pushState(new Date(3), '', 'a%2Fb?q=1')
      history.pushState({ step: 4 }, '', '#end')
      return [here(), history.state, host.context.route]
    })
    expect(atOnce).toEqual(['/list/a%2Fb?q=1#end', { step: 4 }, '/list/a%2Fb?q=1#end'])
    await expect.poll(() => entries(page)).toBe(before + 4)

    await page.goBack()
    await expectMoves(guest, [['/list/a%2Fb?q=1', new Date(3)], ''])
    await guest.evaluate(() => history.back())
    await expectMoves(guest, [['/list/', { step: 2 }]])
    await page.reload()
    guest = await guestOf(page, 'a/main')
    expect(await placeOf(guest)).toEqual(['/list/', { step: 2 }])
    await page.goBack()
    await expectMoves(guest, [['/list/', { step: 1 }]])
    await guest.evaluate(() => history.go(-1))
    await expectMoves(guest, [['/', 'start']])
    await guest.evaluate(() => history.forward())
    await expectMoves(guest, [['/list/', { step: 1 }]])
  })
}

test('a product’s router may add an entry later', async ({ page, apps, product }) => {
  await addApp(apps)
  await product.open(`<oriel-tabs repo="maintainer/atlas"></oriel-tabs><script>
    addEventListener('oriel-route', (event) => {
      event.preventDefault()
      window.finish = () => history.pushState(null, '', event.detail.path)
    })
  </script>`)
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => {
    history.replaceState('start', '')
    history.pushState('draft', '', '/next')
    history.replaceState('final', '')
    return host.getContext()
  })
  await page.evaluate(() => finish())

  await page.goBack()
  await expectMoves(guest, [['/', 'start']])
  await page.goForward()
  await expectMoves(guest, [['/next', 'final']])
})

test('a burst that browsers would block ends at its last route, and spares other calls', async ({
  page,
  apps,
}) => {
  await addApp(apps)
  const guest = await openTab(page, 'a')
  const answer = await guest.evaluate(() => {
    for (let step = 1; step <= 150; step++) history.pushState(step, '', `/${step}`)
    return codeOf(host.getContext())
  })
  expect(answer).toBe('ok')
  await expect(page).toHaveURL(`${TAB}/150`)

  await page.goBack()
  await expect.poll(() => guest.evaluate(() => moves.length)).toBe(1)
  const [route, step] = await placeOf(guest)
  expect(route).toBe(`/${step}`)
  await expect(page).toHaveURL(TAB + route)
})

test('a fragment costs one Back, and Back returns to where the tab was scrolled', async ({
  page,
  apps,
}) => {
  const gap = '<div style="height: 2000px"></div>'
  await addApp(apps, `${gap}<a href="#end">Down</a>${gap}<h2 id="end">End</h2>${gap}`)
  const guest = await openTab(page, 'a', '/guide?v=2')
  const before = await entries(page)
  await guest.getByText('Down').scrollIntoViewIfNeeded()
  const top = await guest.evaluate(() => scrollY)

  await guest.getByText('Down').click()
  await expect(page).toHaveURL(`${TAB}/guide?v=2#end`)
  await expect(guest.locator(':target')).toBeInViewport()
  await expectMoves(guest, [['/guide?v=2#end', null], '#end'])
  const atOnce = await guest.evaluate(() => {
    location.hash = '#/inbox'
    return here()
  })
  expect(atOnce).toBe('/guide?v=2#/inbox')
  await expect(page).toHaveURL(`${TAB}/guide?v=2#/inbox`)
  expect(await entries(page)).toBe(before + 2)

  await page.goBack()
  await page.goBack()
  await expect.poll(() => placeOf(guest)).toEqual(['/guide?v=2', null])
  await expect.poll(() => guest.evaluate(() => scrollY)).toBe(top)
  expect(apps.loads('a')).toBe(1)
})

test('a hidden tab, a panel and a dialog never move the page', async ({ page, apps, sites }) => {
  const body = pageWith(apps)
  await apps.add('a', { modules: [{ page: body }, { key: 'side', type: 'panel', page: body }] })
  await page.goto('/maintainer')
  await page.getByRole('link', { name: 'atlas' }).click()
  await tabLink(page, /^a$/).hover()
  const tab = await guestOf(page, 'a/main')
  const panel = await guestOf(page, 'a/side')
  const before = await entries(page)

  await tab.evaluate(() => {
    history.pushState('redirected', '', '/inbox')
    history.back()
  })
  await panel.evaluate(() => {
    history.pushState(1, '', '/one')
    history.pushState(2, '', '/two')
    for (let step = 0; step < 3; step++) history.back()
  })
  await expectMoves(panel, [
    ['/one', 1],
    ['/', null],
  ])
  sites.serve('a/edit', body)
  await panel.evaluate(() => {
    history.pushState(null, '', '/deep/down')
    void host.openDialog({ title: 'Edit', url: 'edit?id=7' })
  })
  const dialog = await dialogGuestOf(page)
  expect(await dialog.evaluate(() => [here(), host.context.route, history.back()])).toEqual([
    '/edit?id=7',
    '/edit?id=7',
    undefined,
  ])
  await lastWordsOf(dialog, () => void host.closeDialog())
  await expect(page).toHaveURL(ATLAS)
  expect(await entries(page)).toBe(before)

  await tabLink(page, /^a$/).click()
  await expect(page).toHaveURL(`${TAB}/inbox`)
  await tab.evaluate(() => history.pushState(null, '', '/sent'))
  await expect(page).toHaveURL(`${TAB}/sent`)
  await page.goBack()
  await expectMoves(tab, [['/inbox', 'redirected']])
})

test('a link that no router takes loads its page, and a draft is asked about', async ({
  page,
  apps,
  sites,
}) => {
  const body = pageWith(apps, '<a href="/about">About</a>')
  await apps.add('a', { modules: [{ page: body }] })
  sites.serve('a/about', body)
  const guest = await openTab(page, 'a')
  await guest.evaluate(() => host.setUnsavedChanges(true))
  await guest.getByText('About').click()
  await page.getByRole('button', { name: 'Leave' }).click()
  await expect(page).toHaveURL(`${TAB}/about`)

  await guestOf(page, 'a/main')
  await guest.evaluate(() => host.setUnsavedChanges(true))
  await page.evaluate(() => history.back())
  await page.getByRole('button', { name: 'Cancel' }).click()
  await expect(page).toHaveURL(`${TAB}/about`)
  expect(apps.loads('a')).toBe(2)
})

test('a new window gets the product’s whole address, and the frame only its path', async ({
  page,
  apps,
  sites,
  product,
  context,
}) => {
  const links = `<a href="/a b?x=1&y=2" target="_blank">Route</a>
    <a href="guide.txt" target="_blank">File</a>`
  await addApp(apps, links)
  const file = sites.serve('a/guide.txt', 'Guide')
  await product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>')
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => history.pushState(null, '', '/deep/down'))
  async function expectOpened(text, options, url) {
    const [opened] = await Promise.all([
      context.waitForEvent('page'),
      guest.getByText(text).click(options),
    ])
    await expect(opened).toHaveURL(url)
    await opened.close()
  }
  const path = `${sites.origin('product')}/page`
  const parameter = 'oriel=a/main/a%2520b%3Fx%3D1%26y%3D2'

  await expectOpened('Route', {}, `${path}?own=a%20b&${parameter}`)
  await expectOpened('Route', { button: 'middle' }, `${path}?own=a%20b&${parameter}`)
  await expectOpened('File', {}, file)
  await guest.evaluate(() => {
    addEventListener('contextmenu', ({ target }) => Object.assign(window, { offered: target.href }))
  })
  await guest.getByText('Route').click({ button: 'right' })
  expect(await guest.evaluate(() => offered)).toBe(`${path}?${parameter}`)
  await expect(guest.getByText('Route')).toHaveAttribute('href', '/a b?x=1&y=2')
  expect(
    await guest.evaluate(async () => JSON.stringify(await host.frameHistory.start())),
  ).not.toContain('own=')
})
