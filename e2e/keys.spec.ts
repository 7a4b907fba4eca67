import { dialogGuestOf, endFrameBy, expect, guestOf, openTab } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const FORM = `<input id="field"><input id="search" type="search">
  <div id="popover" popover>Popover</div><dialog id="inner"><button>Inner</button></dialog>
  <menu id="menu" hidden></menu><div id="widget"></div>
  <script>widget.attachShadow({ mode: 'open' }).innerHTML = '<div popover><input></div>'</script>`

/** For each thing that has a use for Escape: a script that opens it, and one that finds it open. */
const USERS = {
  'a popover': ['popover.showPopover()', 'popover.matches(":popover-open")'],
  'a dialog': ['inner.showModal()', 'inner.open'],
  'a close watcher': [
    'window.isOn = true; new CloseWatcher().onclose = () => { isOn = false }; 0',
    'isOn',
  ],
  'a dialog that is not modal': ['inner.closedBy = "any"; inner.show()', 'inner.open'],
  'a search field': ['search.value = "x"; search.focus()', 'search.value !== ""'],
  'a popover in a shadow tree': [
    'widget.shadowRoot.firstChild.showPopover(); widget.shadowRoot.querySelector("input").focus()',
    'widget.shadowRoot.firstChild.matches(":popover-open")',
  ],
  'a menu that listens on the window': [
    'menu.hidden = false; addEventListener("keydown", () => { menu.hidden = true }, { once: true })',
    '!menu.hidden',
  ],
  'a game that only prevents the default': [
    'window.isOn = true; addEventListener("keydown", (e) => { e.preventDefault(); isOn = false }, { once: true })',
    'isOn',
  ],
}

/**
 * Just after a frame is resized, Chromium may send a click to the page around it. That page would
 * then have the focus, and get the Escape that is meant for the frame.
 */
async function clickField(form) {
  await form.evaluate('window.isClicked = false; field.onclick = () => { isClicked = true }; 0')
  await expect
    .poll(async () => {
      await form.locator('#field').click()
      return form.evaluate('isClicked')
    })
    .toBe(true)
}

test('Escape closes an app’s dialog only when nothing inside has a use for it', async ({
  page,
  apps,
  sites,
}) => {
  sites.serve('a/form', apps.guestPage(FORM))
  await apps.add('a')
  const opener = await openTab(page, 'a')
  const result = opener.evaluate(() => host.openDialog({ title: 'Edit', url: 'form' }))
  const form = await dialogGuestOf(page)

  for (const [name, [open, isOpen]] of Object.entries(USERS)) {
    await clickField(form)
    await form.evaluate(open)
    await page.keyboard.press('Escape')
    await expect.poll(() => form.evaluate(isOpen), name).toBe(false)
    expect(await form.evaluate(() => codeOf(host.getContext())), name).toBe('ok')
  }
  for (const textInput of [{ isComposing: true }, { keyCode: 229 }, { repeat: true }]) {
    await form.locator('#field').dispatchEvent('keydown', { key: 'Escape', ...textInput })
    expect(await form.evaluate(() => codeOf(host.getContext()))).toBe('ok')
  }
  await form.evaluate(() =>
    addEventListener('keydown', () => document.documentElement.toggleAttribute('data-keyboard')),
  )
  await clickField(form)
  await endFrameBy(page, () => page.keyboard.press('Escape'))
  expect(await result).toBe(null)
})

test('a click in an app closes the shell’s menu, and a product’s', async ({
  page,
  apps,
  signIn,
  product,
}) => {
  await apps.add('a', { modules: [{ page: apps.guestPage('<p style="height: 300px">App</p>') }] })
  await signIn('contributor')
  const guest = await openTab(page, 'a')
  await page.getByRole('button', { name: /contributor/ }).click()
  await expect(page.getByText('Sign out')).toBeVisible()
  await guest.getByText('App').click()
  await expect(page.getByText('Sign out')).toBeHidden()

  await product.open(`<details><summary>Menu</summary>Item</details>
    <oriel-tabs repo="maintainer/atlas"></oriel-tabs><script>
    document.addEventListener('click', ({ target }) => {
      if (!target.closest('details')) document.querySelector('details').open = false
    })</script>`)
  const embedded = await guestOf(page, 'a/main')
  await page.getByText('Menu').click()
  await expect(page.locator('details[open]')).toHaveCount(1)
  await embedded.getByText('App').click()
  await expect(page.locator('details[open]')).toHaveCount(0)
})
