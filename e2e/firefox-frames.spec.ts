import { freePort } from '../test-support/process.ts'
import { EDITOR } from './support/drafts.ts'
import { ATLAS, expect, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

const LONG = `${EDITOR}<a href="#end">To the end</a><div id="fixed" style="position: fixed; top: 50%"></div>
  <div style="height: 5000px"></div><h2 id="end">End</h2>`
const MAP = `<style>html, body, #map { height: 100% }</style>
  <div id="map"><div style="position: absolute">Tile</div></div>`

test('in Firefox: layout, drafts and recovery', async ({
  oriel,
  apps,
  sites,
  firefox: browser,
}) => {
  const page = await browser.newPage()
  page.setDefaultTimeout(30_000)

  const wrapper = (id) => `[data-oriel-frame="${id}"]`
  const click = (selector) => page.locator(selector).click()
  const clickTab = (label) => click(`nav[aria-label=Repository] a::-p-text(${label})`)
  const answer = (label) =>
    click(`dialog[aria-label$="saving?"] .oriel-actions ::-p-text(${label})`)
  const expectText = (text) =>
    expect.poll(() => page.evaluate(() => document.body.textContent)).toContain(text)
  async function guestIn(selector) {
    const iframe = await page.waitForSelector(`${selector}[data-state=ready] iframe`, {
      visible: true,
    })
    const frame = await iframe.contentFrame()
    await frame.waitForFunction(() => window.host)
    return frame
  }
  // Firefox gives Puppeteer's input to the top page alone, so this names the frame.
  const perform = (frame, source) =>
    browser.connection.send('input.performActions', { context: frame._id, actions: [source] })
  async function clickIn(frame, selector) {
    const { x, y } = await frame.$eval(selector, (it) => it.getBoundingClientRect().toJSON())
    const move = { type: 'pointerMove', x: Math.round(x + 5), y: Math.round(y + 5) }
    const actions = [move, ...['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }))]
    await perform(frame, { type: 'pointer', id: 'mouse', actions })
  }
  function pressEscapeIn(frame) {
    const actions = ['keyDown', 'keyUp'].map((type) => ({ type, value: '\uE00C' }))
    return perform(frame, { type: 'key', id: 'keyboard', actions })
  }
  async function startDraft(guest) {
    await clickIn(guest, 'textarea')
    await guest.evaluate(() => {
      document.querySelector('textarea').value = 'Dear all'
      return host.setUnsavedChanges(true)
    })
  }
  const expectDraft = async (guest) =>
    expect(await guest.$eval('textarea', ({ value }) => value)).toBe('Dear all')

  const panel = (key, body) => ({ key, type: 'panel', height: 300, page: apps.guestPage(body) })
  const modules = [
    { label: 'Long', page: apps.guestPage(LONG) },
    panel('wide', '<div style="width: 900px; height: 100px"></div>'),
    panel('map', MAP),
  ]
  sites.serve('a/form', apps.guestPage(`${EDITOR}<div popover id="menu">Menu</div>`))
  await apps.add('a', { modules })
  await page.goto(`${oriel.url}/maintainer`)
  await click('a::-p-text(atlas)')

  await test.step('panels follow their content, and a map keeps its height', async () => {
    const wide = await guestIn(wrapper('a/wide'))
    await expect.poll(() => wide.evaluate(() => document.documentElement.clientHeight)).toBe(100)
    const guest = await guestIn(wrapper('a/map'))
    expect(await guest.evaluate(() => map.offsetHeight)).toBe(300)
  })

  await clickTab('Long')
  const tab = await guestIn(wrapper('a/main'))
  const scrolled = () => tab.evaluate(() => Math.round(scrollY))

  await test.step('a tab scrolls inside, and Back restores its position', async () => {
    await clickIn(tab, 'a')
    await expect.poll(scrolled).toBeGreaterThan(4000)
    const top = await tab.evaluate(() => fixed.getBoundingClientRect().top / innerHeight)
    expect(top).toBeCloseTo(0.5)
    await tab.evaluate(() => {
      scrollTo(0, 2000)
      return host.setRoute('/item').then(() => scrollTo(0, 0))
    })
    await page.evaluate(() => history.back())
    await expect.poll(scrolled).toBe(2000)
  })

  await test.step('Escape goes to a dialog’s popover first, and then asks about its draft', async () => {
    const result = tab.evaluate(() => host.openDialog({ title: 'Edit', url: 'form' }))
    const form = await guestIn('dialog [data-oriel-frame]')
    await startDraft(form)
    await form.evaluate(() => menu.showPopover())
    await pressEscapeIn(form)
    await form.waitForSelector('#menu', { hidden: true })
    expect(await page.$$('dialog')).toHaveLength(1)
    await pressEscapeIn(form)
    await answer('Close')
    expect(await result).toBe(null)
  })

  await test.step('a draft outlasts Back and an update, but not the admin’s switch', async () => {
    await tab.evaluate(() => scrollTo(0, 0))
    await startDraft(tab)
    await page.evaluate(() => void navigation.traverseTo(navigation.entries()[0].key))
    await answer('Cancel')
    expect(await page.evaluate(() => location.pathname)).toBe(`${ATLAS}/apps/a/main`)
    await apps.register('a', { modules: [{ url: sites.serve('a/v2', apps.guestPage()) }] })
    await expectText('Its update is waiting.')
    await expectDraft(tab)
    await oriel.maintainer.delete('/repos/maintainer/atlas/apps/a')
    await expectText('were lost. It was switched off.')
  })

  await test.step('a page that is down gets a card, one that is back recovers, and a policy hides nothing', async () => {
    const headers = { 'cross-origin-resource-policy': 'same-origin' }
    const failing = [
      { key: 'down', url: `http://down.localhost:${await freePort()}/` },
      { key: 'later', bridge: true, page: { status: 503, body: 'Deploying' } },
      { key: 'strict', page: { headers, body: 'Working' } },
    ]
    await apps.add('b', {
      modules: failing.map((module) => ({ ...module, type: 'panel', height: 24 })),
    })
    await page.waitForSelector(`${wrapper('b/down')} [data-trouble=unreachable]`)
    await page.waitForSelector(`${wrapper('b/later')} [data-trouble=http-error]`)
    sites.serve('b/later', apps.guestPage())
    await guestIn(wrapper('b/later'))
    expect(await page.$eval(wrapper('b/strict'), ({ dataset }) => dataset.state)).toBe('ready')
  })
})
