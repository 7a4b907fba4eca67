import { createGate } from '../test-support/site.ts'
import { ATLAS, expect, guestOf, test, wrapperOf } from './support/fixtures.ts'

test.use({ hasExamples: false })

async function openPanel(page, apps, body) {
  await apps.add('a', { modules: [{ type: 'panel', page: apps.guestPage(body) }] })
  await page.goto(ATLAS)
  return {
    guest: await guestOf(page, 'a/main'),
    iframe: wrapperOf(page, 'a/main').locator('iframe'),
  }
}

test('content sized in vh settles, and its end can be scrolled to', async ({ page, apps }) => {
  const warning = page.waitForEvent('console', (message) =>
    message.text().includes('grows with its frame'),
  )
  const { guest, iframe } = await openPanel(
    page,
    apps,
    '<div style="height: 40px"></div><div style="min-height: 100vh; display: grid; align-items: end"><i>End</i></div>',
  )
  await warning

  await expect(iframe).toHaveCSS('height', '200px')
  await guest.getByText('End').scrollIntoViewIfNeeded()
  await expect(guest.getByText('End')).toBeInViewport()
  await expect(iframe).toHaveCSS('height', '200px')
})

test('a frame grows and shrinks with its content and its popups, up to the cap', async ({
  page,
  apps,
}) => {
  const { guest, iframe } = await openPanel(
    page,
    apps,
    '<div id="box"></div><div id="popup" style="position: absolute; top: 0"></div>',
  )
  const resize = (id, height) =>
    guest.evaluate(
      ([id, height]) => document.getElementById(id).style.setProperty('height', `${height}px`),
      [id, height],
    )

  for (const height of [200, 800, 200, 800, 200, 800, 9000, 200]) {
    await resize('box', height)
    await expect(iframe).toHaveCSS('height', `${Math.min(height, 4000)}px`)
  }
  for (const height of [500, 0, 500, 0]) {
    await resize('popup', height)
    await expect(iframe).toHaveCSS('height', `${Math.max(height, 200)}px`)
  }
})

test('a frame follows content that shrinks back before the frame has grown', async ({
  page,
  apps,
}) => {
  const { guest, iframe } = await openPanel(
    page,
    apps,
    '<div id="box" style="height: 200px"></div>',
  )
  await expect.poll(() => guest.evaluate(() => innerHeight)).toBe(200)
  await guest.evaluate(async () => {
    // As if news of the frame's growth were slow to arrive.
    window.innerHeight = 200
    for (const height of ['500px', '200px']) {
      box.style.height = height
      await host.getContext()
      await new Promise((resolve) => setTimeout(resolve))
      await host.getContext()
    }
  })
  await expect(iframe).toHaveCSS('height', '200px')
})

test('a guest can ask for slack, or set its height itself', async ({ page, apps }) => {
  const { guest, iframe } = await openPanel(page, apps, '<div style="height: 300px"></div>')
  await guest.evaluate(() => host.autoHeight({ slack: 10 }))
  await expect(iframe).toHaveCSS('height', '310px')

  await guest.evaluate(() => host.setHeight(77))
  await expect(iframe).toHaveCSS('height', '77px')
  await guest.evaluate(() => host.autoHeight({ slack: 10 }))
  await expect(iframe).toHaveCSS('height', '310px')
})

test('a frame follows its content again, though news of its set height comes late', async ({
  page,
  apps,
}) => {
  const { guest, iframe } = await openPanel(page, apps, '<div style="height: 300px"></div>')
  await guest.evaluate(async () => {
    await host.setHeight(77)
    window.innerHeight = 300
    host.autoHeight()
    await new Promise((resolve) => setTimeout(resolve))
    window.innerHeight = 77
    dispatchEvent(new Event('resize'))
  })
  await expect(iframe).toHaveCSS('height', '300px')
})

test('a late panel of declared height moves nothing', async ({ page, apps }) => {
  const gate = createGate()
  const late = gate.hold(apps.guestPage('<div style="height: 240px"></div>'))
  await apps.add('a', {
    modules: [
      { type: 'panel', height: 240, page: late },
      { key: 'below', type: 'panel' },
    ],
  })
  // With its clock stopped, the host never comes to remark on the wait.
  await page.clock.install({ time: 0 })
  await page.clock.pauseAt(3_600_000)
  await page.goto(ATLAS, { waitUntil: 'commit' })
  await expect.poll(() => apps.loads('a')).toBe(2)
  await expect(wrapperOf(page, 'a/below').getByRole('heading')).toBeVisible()
  const top = async () => (await wrapperOf(page, 'a/below').boundingBox()).y
  const before = await top()

  gate.open()
  await expect(wrapperOf(page, 'a/main')).toHaveAttribute('data-state', 'ready')
  await page.clock.resume()
  await guestOf(page, 'a/main')
  expect(await top()).toBe(before)
})
