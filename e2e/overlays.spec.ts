import { expectAccessible } from './support/accessibility.ts'
import {
  ATLAS,
  dialogGuestOf,
  endFrameBy,
  expect,
  guestOf,
  lastWordsOf,
  openTab,
  tabLink,
  test,
  wrapperOf,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

test('a small panel gets a whole picker and a question, under its app’s name', async ({
  page,
  apps,
}) => {
  await apps.add('a', {
    modules: [{ type: 'panel', page: apps.guestPage('<div style="height: 60px"></div>') }],
  })
  await page.goto(ATLAS)
  const guest = await guestOf(page, 'a/main')
  const items = Array.from({ length: 10 }, (_, index) => ({
    value: `v${index}`,
    label: `<b>${index}`,
  }))
  const dialog = page.getByRole('dialog')

  const choice = guest.evaluate((items) => host.pick({ title: 'Which?', items }), items)
  await expect(dialog).toHaveAccessibleName('a app: Which?')
  for (const { label } of items) await dialog.getByText(label).click({ trial: true })
  await expectAccessible(page)
  await dialog.getByText('<b>9').click()
  expect(await choice).toBe('v9')
  await expect(wrapperOf(page, 'a/main').locator('iframe')).toHaveCSS('height', '60px')

  for (const [name, expected] of [
    ['Delete', true],
    ['Cancel', false],
  ]) {
    const answer = guest.evaluate(() => host.confirm({ title: 'Sure?', confirmLabel: 'Delete' }))
    await expect(dialog.getByText('a app')).toBeVisible()
    await dialog.getByRole('button', { name }).click()
    expect(await answer).toBe(expected)
  }
})

test('a dialog holds another page, follows the theme, keeps the focus and returns a result', async ({
  page,
  apps,
  sites,
}) => {
  sites.serve('a/form', apps.guestPage('<input>'))
  await apps.add('a', { modules: [{ page: apps.guestPage('<button>Open</button>') }] })
  const guest = await openTab(page, 'a')
  const open = async () => {
    await guest.getByRole('button').click()
    const result = guest.evaluate(() => host.openDialog({ title: 'Edit', url: 'form', data: 7 }))
    return { result, form: await dialogGuestOf(page) }
  }

  const first = await open()
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect
    .poll(() => first.form.evaluate(() => host.context))
    .toMatchObject({ placement: 'dialog', data: 7, theme: 'dark' })
  const isFocusOn = {
    close: () => page.evaluate(() => document.activeElement.matches('dialog button')),
    form: () => first.form.evaluate(() => document.activeElement.matches('input:focus')),
    toolbar: () => page.evaluate(() => document.activeElement === document.body),
  }
  // No key follows the last. With no toolbar to take it, a headless browser picks a frame for it.
  for (const [key, place] of [
    ['Shift+Tab', 'toolbar'],
    ['Shift+Tab', 'form'],
    ['Shift+Tab', 'close'],
    ['Shift+Tab', 'toolbar'],
    ['Tab', 'close'],
    ['Tab', 'form'],
    ['Tab', 'toolbar'],
  ]) {
    await page.keyboard.press(key)
    await expect.poll(isFocusOn[place], `${key} leads to ${place}`).toBe(true)
  }
  await lastWordsOf(first.form, () => void host.closeDialog({ saved: true }))
  expect(await first.result).toEqual({ saved: true })

  const second = await open()
  await second.form.locator('input').click()
  await endFrameBy(page, () => page.keyboard.press('Escape'))
  expect(await second.result).toBe(null)
  await expect(guest.getByRole('button')).toBeFocused()

  const foreign = { title: 'Elsewhere', url: sites.origin('other') }
  expect(await guest.evaluate((dialog) => codeOf(host.openDialog(dialog)), foreign)).toBe(
    'invalid-argument',
  )
})

test('a frame behind a dialog cannot keep the focus', async ({ page, apps, sites }) => {
  sites.serve('a/form', apps.guestPage('<input>'))
  await apps.add('a', { modules: [{ page: apps.guestPage('<input>') }] })
  const guest = await openTab(page, 'a')
  const grabAndLose = () =>
    guest.evaluate(async () => {
      document.querySelector('input').focus()
      await new Promise((resolve) => addEventListener('blur', resolve))
    })

  await page.keyboard.press('Control+k')
  await expect(page.getByRole('combobox')).toBeFocused()
  await grabAndLose()
  await expect(page.getByRole('combobox')).toBeFocused()
  await page.keyboard.press('Escape')

  await guest.evaluate(() => void codeOf(host.openDialog({ title: 'Edit', url: 'form' })))
  await (await dialogGuestOf(page)).locator('input').click()
  await grabAndLose()
  await expect(page.locator('dialog:focus-within')).toHaveCount(1)
})

test('an app cannot hold the page hostage with dialogs', async ({ page, apps }) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  const ending = guest.evaluate(async () => {
    let code = 'ok'
    while (code === 'ok') code = await codeOf(host.confirm({ title: 'Again?' }))
    return code
  })
  for (let count = 0; count < 4; count++) await page.getByRole('button', { name: 'Cancel' }).click()
  expect(await ending).toBe('rate-limited')
})

test('the host’s shortcut works from a frame, and typing stays there', async ({ page, apps }) => {
  await apps.add('a', { modules: [{ page: apps.guestPage('<input>') }] })
  const guest = await openTab(page, 'a')
  expect(await guest.evaluate(() => codeOf(host.pressShortcut('Mod+k')))).toBe('forbidden')
  await guest.evaluate(() => {
    window.sent = []
    const post = MessagePort.prototype.postMessage
    MessagePort.prototype.postMessage = function (message) {
      if (message.methodPath?.[0] === 'pressShortcut') sent.push(message.args)
      post.call(this, message)
    }
  })

  await guest.locator('input').click()
  await page.keyboard.type('kayak')
  await page.keyboard.press('Control+k')
  await expect(page.getByRole('dialog', { name: 'Commands' })).toBeVisible()
  expect(await guest.evaluate(() => sent)).toEqual([['Mod+k']])
  await page.keyboard.press('Escape')
  await expect(guest.locator('input')).toBeFocused()
})

test('the palette lists an app’s commands, and starts its frame only to run one', async ({
  page,
  apps,
}) => {
  const commands = [{ key: 'deploy', label: 'Deploy to staging' }]
  await apps.add('ship', { modules: [{ commands }] })
  await page.goto(ATLAS)
  await expect(tabLink(page, 'ship')).toBeVisible()
  await page.keyboard.press('Control+k')
  await expect(page.getByRole('option', { name: 'Commits' })).toBeVisible()
  await expectAccessible(page)
  await page.getByRole('combobox').fill('staging')
  await expect(page.getByRole('option')).toHaveText(['Deploy to stagingApp · ship app'])
  expect(apps.loads('ship')).toBe(0)

  await page.keyboard.press('Enter')
  const guest = await guestOf(page, 'ship/main')
  await expect.poll(() => guest.evaluate(() => events.at(-1))).toEqual(['command', 'deploy'])
})
