import { readFileSync } from 'node:fs'
import { ATLAS, dialogGuestOf, expect, guestOf, openTab, test } from './support/fixtures.ts'

// As on a desktop, scrollbars take room, and at 110% zoom a CSS pixel is no whole number of dots.
test.use({
  launchOptions: ({ launchOptions, browserName }, use) =>
    use(
      browserName === 'chromium'
        ? {
            ...launchOptions,
            args: [
              ...launchOptions.args,
              '--force-device-scale-factor=1.1',
              '--window-size=1300,2400',
            ],
            ignoreDefaultArgs: ['--hide-scrollbars'],
          }
        : launchOptions,
    ),
  viewport: null,
  hasExamples: false,
})

const FULL = '<style>html, body, #root { height: 100% }</style>'
const COLUMN = 'id="root" style="display: flex; flex-direction: column"'
const block = (height, style = '') => `<div style="height: ${height}px; ${style}">Text</div>`
const TILE = block(256, 'position: absolute; width: 256px')
const shadow = (html) => `<template shadowrootmode="open">${html}</template>`
const MAP = `${FULL}<div id="root" style="position: relative; overflow: hidden">${TILE}</div>`

/** Each page's body, and the height that it gets in a frame that was declared 300 pixels high. */
const PAGES = {
  'a map': [MAP, 300],
  'a map that is yet to be drawn': [`${FULL}<div id="root"></div>`, 300],
  'a map below a toolbar': [
    `${FULL}<div ${COLUMN}>${block(40)}<div style="flex: 1; position: relative">${TILE}</div></div>`,
    300,
  ],
  'a map that is pinned to the window': ['<div style="position: absolute; inset: 0"></div>', 300],
  'a fixed layout': ['<div style="position: fixed; inset: 0">Text</div>', 300],
  'a canvas': [`${FULL}<canvas id="root" style="display: block; width: 100%"></canvas>`, 300],
  'a drawing': [`${FULL}<svg width="100%" height="100%"><circle r="9" /></svg>`, 300],
  'bars with heights in percent': [
    `${FULL}<div id="root" style="display: flex">${'<b style="height: 80%">8</b>'.repeat(2)}</div>`,
    300,
  ],
  'a list that is 100vh high': [
    `<div style="height: 100vh; overflow: auto">${block(2000)}</div>`,
    300,
  ],
  'a map that takes the rest of 100vh': [
    `${block(40)}<div style="height: calc(100vh - 40px)"></div>`,
    300,
  ],
  'a list as high as the last page': [
    `<div style="height: 20px; overflow: auto">${block(90)}</div>`,
    20,
  ],
  'a spinner in a full-height root': [
    `${FULL}<div id="root">${block(30, 'position: absolute')}</div>`,
    300,
  ],
  'long content in a shadow tree': [`${FULL}<div id="root">${shadow(block(500))}</div>`, 500],
  'long content in a root without a box': [
    `${FULL}<div style="display: contents">${block(500)}</div>`,
    500,
  ],
  'long content in a pinned body': [
    `<style>body { position: absolute; inset: 0 }</style>${block(500)}`,
    500,
  ],
  'a list with its own scrollbar': [
    `${FULL}<div ${COLUMN}>${block(40)}<div style="flex: 1; overflow: auto">${block(2000)}</div></div>`,
    300,
  ],
  'short content in a full-height root': [`${FULL}<div id="root">${block(120)}</div>`, 120],
  'long content in a full-height root': [`${FULL}<div id="root">${block(500)}</div>`, 500],
  'a body that scrolls': [
    `${FULL}<style>html, body { overflow-x: hidden }</style>${block(500)}`,
    500,
  ],
  'a footer that a spacer pushes down': [
    `${FULL}<div ${COLUMN}>${block(400)}<div style="flex: 1"></div>${block(20)}</div>`,
    420,
  ],
  'a fraction of a pixel': [block(133.4), 134],
  'a closed drawer': [block(80) + block(200, 'position: fixed; bottom: 0; translate: 0 100%'), 80],
}

async function openPanel(page, apps) {
  await apps.add('a', { modules: [{ type: 'panel', height: 300 }] })
  await page.goto(ATLAS)
  const guest = await guestOf(page, 'a/main')
  const draw = (html) => guest.evaluate((html) => document.body.setHTMLUnsafe(html), html)
  return { guest, draw }
}
const heightOf = (guest) => guest.evaluate(() => innerHeight)
const hiddenPixelsOf = (guest) =>
  guest.evaluate(
    () => document.documentElement.scrollHeight - document.documentElement.clientHeight,
  )
/** Zoom may round a height by a pixel. */
const expectHeight = (guest, pixels, name?) =>
  expect.poll(async () => Math.abs((await heightOf(guest)) - pixels), name).toBeLessThanOrEqual(1)

test('a panel follows its content, and a page that fills its window keeps the declared height', async ({
  page,
  apps,
}) => {
  const { guest, draw } = await openPanel(page, apps)
  for (const [name, [html, pixels]] of Object.entries(PAGES)) {
    await draw(block(20))
    await expectHeight(guest, 20, `Loading, before ${name}`)
    await draw(html)
    await expectHeight(guest, pixels, name)
  }
})

test('a panel follows changes in a shadow tree, and content that replaces a spinner', async ({
  page,
  apps,
}) => {
  const { guest, draw } = await openPanel(page, apps)
  await draw(`${FULL}<div id="root">${shadow(block(500))}</div>`)
  await expectHeight(guest, 500)
  await guest.evaluate((html) => root.shadowRoot.setHTMLUnsafe(html), block(100))
  await expectHeight(guest, 100)

  await draw(PAGES['a spinner in a full-height root'][0])
  await expectHeight(guest, 300)
  await guest.evaluate((html) => root.setHTMLUnsafe(html), block(500))
  await expectHeight(guest, 500)
})

test('Leaflet’s map gets the declared height, in percent or in vh', async ({ page, apps }) => {
  const { guest, draw } = await openPanel(page, apps)
  const read = (name) => readFileSync(`node_modules/leaflet/dist/${name}`, 'utf8')
  await guest.addScriptTag({ content: read('leaflet.js') })
  await guest.addStyleTag({ content: read('leaflet.css') })
  for (const style of [FULL, '<style>#root { height: 100vh }</style>']) {
    await draw(block(20))
    await expectHeight(guest, 20)
    await guest.evaluate((html) => {
      document.body.innerHTML = html
      window.map = L.map('root').setView([0, 0], 3)
      L.circle([0, 0], 1e5).addTo(map)
    }, `${style}<div id="root"></div>`)
    await expectHeight(guest, 300, style)
    await guest.evaluate(
      () => new Promise((done) => map.once('moveend', () => done()).panBy([0, -90])),
    )
    await expect.poll(() => guest.evaluate(() => map.getSize().y), style).toBe(300)
  }
})

test('a limit in vh is measured against the declared height', async ({ page, apps }) => {
  const { guest, draw } = await openPanel(page, apps)
  for (const [limit, steps] of [
    [
      'min-height: 100vh',
      [
        [600, 600],
        [60, 300],
      ],
    ],
    [
      'max-height: 80vh; overflow: auto',
      [
        [20, 20],
        [1000, 240],
      ],
    ],
  ]) {
    await draw(`<div id="box" style="${limit}"></div>`)
    for (const [content, expected] of steps) {
      await guest.evaluate((html) => Object.assign(box, { innerHTML: html }).id, block(content))
      await expectHeight(guest, expected, `${content} pixels in ${limit}`)
    }
  }
})

test('a measured frame shows all of its content, whatever its scrollbars take', async ({
  page,
  apps,
}) => {
  const { guest, draw } = await openPanel(page, apps)
  for (const html of [
    block(400, 'width: 900px'),
    '<div style="aspect-ratio: 1 / 2"></div>',
    `<p>${'Words that wrap. '.repeat(120)}</p>`,
    ...[133.4, 171, 207.7, 255].map((height) => block(height)),
  ]) {
    await draw(block(20))
    await expectHeight(guest, 20)
    await draw(html)
    await expect.poll(() => hiddenPixelsOf(guest), html).toBe(0)
    expect(
      await guest.evaluate(() => innerWidth - document.documentElement.clientWidth),
    ).toBeLessThan(2)
  }
})

test('a menu at a panel’s edge gets room for as long as it is open', async ({ page, apps }) => {
  const { guest, draw } = await openPanel(page, apps)
  const item = '<p style="margin: 180px 0 0">Last</p>'
  for (const menu of [
    `<button popovertarget="menu">Open</button>
     <div popover id="menu" style="inset: 62px auto auto 0; margin: 0">${item}</div>`,
    `<button onclick="menu.hidden = !menu.hidden">Open</button>
     <div hidden id="menu" style="position: fixed; top: 40px">${item}</div>`,
    `<details><summary>Open</summary><div style="position: absolute">${item}</div></details>`,
    `<p style="margin: 0">${shadow(`<details><summary>Open</summary><div style="position: absolute; top: 60px">${item}</div></details>`)}</p>`,
    `<details style="position: relative"><summary>Open</summary><div style="position: absolute">${item}</div></details>`,
  ]) {
    await draw(`<app-root><div style="height: 60px">${menu}</div></app-root>`)
    await expectHeight(guest, 60)
    await guest.getByText('Open').click()
    const bottom = () =>
      guest.getByText('Last').evaluate((it) => it.getBoundingClientRect().bottom - innerHeight)
    // A browser gives overflow in whole pixels.
    await expect.poll(bottom, menu).toBeLessThan(0.5)
    await expect.poll(() => hiddenPixelsOf(guest), menu).toBe(0)
    await guest.getByText('Open').click()
    await expectHeight(guest, 60, menu)
  }
})

test('a dropdown that fits itself into the window gets room too', async ({ page, apps }) => {
  const { guest, draw } = await openPanel(page, apps)
  const list = (style) =>
    `<div role="listbox" id="list" style="overflow: auto; ${style}">${block(200)}</div>`
  for (const menu of [
    `<button role="combobox" onclick="this.ariaExpanded = list.hidden; list.hidden ^= 1">Open</button>
     ${list('position: fixed; top: 30px; max-height: calc(100% - 40px)').replace('<div', '<div hidden')}`,
    `<button popovertarget="list">Open</button><div popover id="list">${block(200)}</div>`,
  ]) {
    await draw(`<div style="height: 60px">${menu}</div>`)
    await expectHeight(guest, 60)
    await guest.getByText('Open').click()
    await expect(guest.getByText('Text')).toBeInViewport({ ratio: 0.99 })
    await guest.getByText('Open').click()
    await expectHeight(guest, 60, menu)
  }
  await draw(list('height: 90px'))
  await expectHeight(guest, 90)
})

test('a map in a dialog is never resized by being measured', async ({ page, apps, sites }) => {
  const watch = `<script>
    window.heights = []
    new ResizeObserver(() => heights.push(Math.round(root.offsetHeight))).observe(root)
  </script>`
  sites.serve('a/map', apps.guestPage(MAP + watch))
  await apps.add('a')
  const guest = await openTab(page, 'a')
  await guest.evaluate(
    () => void codeOf(host.openDialog({ title: 'Map', url: 'map', height: 300 })),
  )
  const map = await dialogGuestOf(page)
  await map.evaluate(async () => {
    root.append(root.firstChild.cloneNode())
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
    await host.getContext()
  })
  expect(await map.evaluate(() => heights.filter(Boolean))).toEqual([300])
})
