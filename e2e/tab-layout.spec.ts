import { ATLAS, expect, guestOf, openTab, tabLink, wrapperOf } from './support/fixtures.ts'
import { sheetsIn } from './support/print.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const LONG = `<a href="#end">To the end</a>
  <div style="position: fixed; top: 50%">Middle</div>
  <header style="position: sticky; top: 0">Sticky</header>
  <div id="gap" style="height: 2500px"></div><h2 id="end">End</h2><div style="height: 100vh"></div>`
const boxOf = (page) => wrapperOf(page, 'a/main').locator('iframe').boundingBox()
const bottomOf = async (page) => boxOf(page).then(({ y, height }) => Math.round(y + height))
const scrollOf = (guest) => guest.evaluate(() => Math.round(scrollY))
const expectRemembered = (page, top) =>
  expect
    .poll(() => page.evaluate(() => sessionStorage[`oriel-scroll:${navigation.currentEntry.key}`]))
    .toContain(`"top":${top}`)

test('a tab is a window: anchors, fixed and sticky elements and keys work', async ({
  page,
  apps,
}) => {
  await apps.add('a', { modules: [{ page: apps.guestPage(LONG) }] })
  await page.setViewportSize({ width: 1280, height: 800 })
  const guest = await openTab(page, 'a')
  const { y, height } = await boxOf(page)
  expect(y + height).toBe(800)

  await guest.getByText('To the end').click()
  await expect.poll(() => scrollOf(guest)).toBeGreaterThan(2500)
  const topOf = (text) => guest.getByText(text).evaluate((it) => it.getBoundingClientRect().top)
  expect(await topOf('Middle')).toBe(height / 2)
  expect(await topOf('Sticky')).toBe(0)
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(800)

  await guest.evaluate(() => scrollTo(0, 0))
  await tabLink(page, /^a$/).focus()
  await page.keyboard.press('PageDown')
  await expect.poll(() => scrollOf(guest)).toBeGreaterThan(height / 2)

  // A phone's keyboard makes the window lower, and so does zooming in.
  await page.setViewportSize({ width: 390, height: 600 })
  await expect.poll(() => bottomOf(page)).toBe(600)
  await page.setViewportSize({ width: 320, height: 200 })
  await expect.poll(() => guest.evaluate(() => innerHeight)).toBe(200)
})

test('Back and Forward restore where a route was scrolled to', async ({ page, apps }) => {
  await apps.add('a', { modules: [{ page: apps.guestPage(LONG) }] })
  await page.goto('/maintainer')
  await page.getByRole('link', { name: 'atlas' }).click()
  await tabLink(page, /^a$/).click()
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => {
    // Like a real app, it empties the view and fetches the next one.
    host.on('route', async () => {
      gap.hidden = true
      await host.storage.keys()
      gap.hidden = false
    })
    scrollTo(0, 2000)
    return host.setRoute('/item').then(() => scrollTo(0, 0))
  })
  await guest.evaluate(() => {
    scrollTo(0, 1200)
    return host.setRoute('/next')
  })
  const move = (step) => page.evaluate((step) => history.go(step), step)

  await move(-2)
  await expect.poll(() => scrollOf(guest)).toBe(2000)
  await move(1)
  await expect.poll(() => scrollOf(guest)).toBe(1200)

  await expectRemembered(page, 1200)
  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  await expect(wrapperOf(page, 'a/main')).toHaveCount(0)
  await move(-1)
  const next = await guestOf(page, 'a/main')
  await expect.poll(() => scrollOf(next)).toBe(1200)

  await expectRemembered(page, 1200)
  await page.getByRole('button', { name: 'Reload this tab' }).click()
  await expect.poll(() => next.isDetached()).toBe(true)
  const reloaded = await guestOf(page, 'a/main')
  await expect.poll(() => scrollOf(reloaded)).toBe(1200)

  const linked = await openTab(page, 'a', '/other#end')
  await expect.poll(() => scrollOf(linked)).toBeGreaterThan(2500)
})

test('Print gives all of a tab', async ({ page, apps }) => {
  const rows = '<div style="height: 20px">Row</div>'.repeat(300)
  await apps.add('a', { modules: [{ page: apps.guestPage(rows) }] })
  const guest = await openTab(page, 'a')
  await page.emulateMedia({ media: 'print' })
  await expect.poll(() => guest.evaluate(() => innerHeight)).toBe(6000)
  await page.emulateMedia({ media: 'screen' })
  await expect.poll(() => bottomOf(page)).toBe(720)

  await page.emulateMedia({ media: null })
  await guest.evaluate(() => scrollTo(0, 1500))
  await expectRemembered(page, 1500)
  expect(sheetsIn(await page.pdf())).toBeGreaterThanOrEqual(4)
  await expect.poll(() => scrollOf(guest)).toBe(1500)
})

test('a page that is taller on paper is scaled to fit', async ({ page, apps }) => {
  const body = `<style>@media print { p { height: 900px } }</style><div style="height: 60vh"></div>
    <p style="width: 3000px">Row</p><h2 id="end">End</h2><script>
    // This listener is added after the SDK's, and so sees what goes onto the paper.
    window.watchPaper = () => matchMedia('print').addEventListener('change', ({ matches }) => {
      if (matches) window.onPaper = [scrollX, end.getBoundingClientRect().bottom <= innerHeight]
    })</script>`
  await apps.add('a', { modules: [{ page: apps.guestPage(body) }] })
  const guest = await openTab(page, 'a')
  await guest.evaluate(() => {
    watchPaper()
    scrollTo(500, 0)
  })
  await expect.poll(() => page.evaluate(() => JSON.stringify(sessionStorage))).toContain('500')

  await page.pdf()
  expect(await guest.evaluate(() => onPaper)).toEqual([0, true])
  await expect(guest.locator('html')).toHaveCSS('scale', 'none')
  await expect.poll(() => guest.evaluate(() => scrollX)).toBe(500)
})

test('a tab that asks for a height gets it', async ({ page, apps }) => {
  const tall = '<div style="height: 1500px"></div>'
  await apps.add('a', { modules: [{ page: apps.guestPage(tall, { autoHeight: true }) }] })
  const guest = await openTab(page, 'a')
  const height = async () => (await boxOf(page)).height
  await expect.poll(height).toBe(1500)
  for (const pixels of [900, 300]) {
    await guest.evaluate((pixels) => host.setHeight(pixels), pixels)
    await expect.poll(height).toBe(pixels)
  }
  await guest.evaluate(() => host.autoHeight())
  await expect.poll(height).toBe(1500)
  await guest.evaluate(() => document.querySelector('div').style.setProperty('height', '10px'))
  await expect.poll(() => bottomOf(page)).toBe(720)
})

test('in an embed a tab takes the rest of the window, or the height that the page sets', async ({
  page,
  apps,
  product,
}) => {
  await apps.add('a', { modules: [{ page: apps.guestPage(LONG) }] })
  await product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>')
  await guestOf(page, 'a/main')
  await expect.poll(() => bottomOf(page)).toBe(720)

  const { y } = await boxOf(page)
  await page.getByRole('heading').evaluate((h1) => h1.after(h1.cloneNode(true)))
  await expect.poll(async () => (await boxOf(page)).y).toBeGreaterThan(y)
  await expect.poll(() => bottomOf(page)).toBe(720)

  await page.evaluate(() => document.body.style.setProperty('--oriel-tab-height', '250px'))
  await expect.poll(async () => (await boxOf(page)).height).toBe(250)
})

test('a dropped file reaches the page, and its own items can be dragged', async ({
  page,
  apps,
  context,
}) => {
  const body = `<p draggable="true" ondragstart="event.dataTransfer.setData('text', 'Card')">Drag</p>
    <div style="height: 200px" ondragover="return false"
      ondrop="this.textContent = event.dataTransfer.getData('text') || event.dataTransfer.files[0].name; return false"></div>`
  await apps.add('hidden')
  await apps.add('a', { modules: [{ page: apps.guestPage(body) }] })
  const guest = await openTab(page, 'a')
  await tabLink(page, 'hidden').focus()
  await guestOf(page, 'hidden/main')
  const zone = guest.locator('div')

  await guest.getByText('Drag').dragTo(zone)
  await expect(zone).toHaveText('Card')
  const devtools = await context.newCDPSession(page)
  const data = { items: [], files: [`${process.cwd()}/LICENSE`], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 320, data })
  await expect(zone).toHaveText('LICENSE')
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main`)
})

test('on a dark, right-to-left page, a plain page is readable and the host’s parts are mirrored', async ({
  page,
  apps,
  product,
}) => {
  await apps.add('a', { modules: [{ page: '<p>Plain</p>' }, { key: 'panel', type: 'panel' }] })
  await product.open(`<style>html { background: black }</style><main dir="rtl">
    <oriel-panels repo="maintainer/atlas"></oriel-panels>
    <oriel-tabs repo="maintainer/atlas"></oriel-tabs></main>`)
  const panel = await guestOf(page, 'a/panel')
  const plain = wrapperOf(page, 'a/main').locator('iframe')
  await expect(plain).toHaveCSS('background-color', 'rgb(255, 255, 255)')

  await panel.evaluate(() => {
    host.toast({ message: 'مرحبا' })
    host.confirm({ title: 'حذف؟' }).catch(() => {})
  })
  const leftOf = async (locator) => (await locator.boundingBox()).x
  expect(await leftOf(page.getByRole('button', { name: 'Options' }))).toBeLessThan(40)
  expect(await leftOf(page.locator('.oriel-toast'))).toBeLessThan(40)
  expect(await leftOf(page.getByRole('button', { name: 'Close' }))).toBeLessThan(640)
})
