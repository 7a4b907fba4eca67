import { fileURLToPath } from 'node:url'
import { cozyApp, packagesOn } from '../test-support/packages.ts'
import { bundleScript } from '../tooling/bundle.ts'
import {
  dialogGuestOf,
  endFrameBy,
  expect,
  lastWordsOf,
  openTab,
  test,
} from './support/fixtures.ts'

let interapp: Promise<string> | undefined

/** A Cozy app that has the real cozy-interapp as `intents`, and then runs `script`. */
async function withInterapp(manifest, script) {
  interapp ??= bundleScript({
    entry: fileURLToPath(import.meta.resolve('cozy-interapp')),
    global: 'Interapp',
  })
  const index = `<body><output></output><div></div><script src="/interapp.js"></script><script>
    const fetchJSON = (method, path, body) =>
      fetch('//{{.Domain}}' + path, {
        method,
        credentials: 'include',
        headers: { authorization: 'Bearer ' + {{.Token}} },
        body: JSON.stringify(body),
      }).then((response) => response.json())
    const intents = new Interapp.Intents({ fetch: fetchJSON })
    const show = (value) => { document.querySelector('output').textContent = JSON.stringify(value) }
    ${script}
  </script>`
  return cozyApp(manifest, { 'index.html': index, 'interapp.js': await interapp })
}

async function clickToEndFrame(button) {
  await button.waitFor()
  await endFrameBy(button.page(), () => button.click())
}

const asker = () =>
  withInterapp(
    {},
    `intents.create('PICK', 'image/png', { size: 3 }).start(document.querySelector('div')).then(show)`,
  )
const offerer = (name) =>
  withInterapp(
    { name, intents: [{ action: 'PICK', type: ['image/*'], href: '/' }] },
    `intents.createService().then((service) => service.terminate({ from: {{.AppSlug}}, ...service.getData() }))`,
  )

test('cozy-interapp gets its result from the one app that offers it, or the one picked', async ({
  page,
  oriel,
  sites,
  signIn,
}) => {
  const { install } = packagesOn(oriel, sites)
  await install('notes', await asker())
  await install('photos', await offerer('Photos'))
  await signIn('contributor')
  await page.goto('/-/open/notes')
  const notes = page.frameLocator('iframe')
  await expect(notes.locator('output')).toHaveText('{"from":"photos","size":3}')

  const choose = (name) =>
    clickToEndFrame(notes.frameLocator('iframe').getByRole('button', { name }))
  await install('scans', await offerer('Scans'))
  await page.reload()
  await choose('Scans')
  await expect(notes.locator('output')).toHaveText('{"from":"scans","size":3}')
  await page.reload()
  await choose('Cancel')
  await expect(notes.locator('output')).toHaveText('null')
})

test('an app at its own address reaches another through a popup, and cannot read it', async ({
  page,
  oriel,
  sites,
  signIn,
}) => {
  const { install } = packagesOn(oriel, sites)
  const notes = await install('notes', await asker())
  const photos = await install('photos', await offerer('Photos'))
  await signIn('contributor')
  await page.goto(notes.url)
  await clickToEndFrame(page.frameLocator('iframe').getByRole('button', { name: 'Continue' }))
  await expect(page.locator('output')).toHaveText('{"from":"photos","size":3}')

  const read = (url) =>
    fetch(url, { credentials: 'include' }).then(
      () => 'read',
      () => 'refused',
    )
  expect(await page.evaluate(read, photos.url)).toBe('refused')
})

test('on the bridge, a tab asks the page’s apps and the viewer’s packages, and notifies', async ({
  page,
  oriel,
  sites,
  apps,
  signIn,
}) => {
  await packagesOn(oriel, sites).install('photos', await offerer('Photos'))
  await apps.add('gallery', { intents: [{ action: 'pick', types: ['image/png'], href: '/main' }] })
  await apps.add('editor', { notifications: [{ key: 'saved' }] })
  await signIn('contributor')
  const editor = await openTab(page, 'editor')
  const intent = { action: 'PICK', type: 'image/png', data: { size: 3 } }
  const ask = () => editor.evaluate((intent) => host.startIntent(intent), intent)

  const fromPackage = ask()
  await page.getByRole('button', { name: 'Photos' }).click()
  expect(await fromPackage).toEqual({ from: 'photos', size: 3 })

  const fromPage = ask()
  await page.getByRole('button', { name: 'gallery app' }).click()
  await lastWordsOf(await dialogGuestOf(page), () => void host.closeDialog(host.context.data))
  expect(await fromPage).toEqual(intent)

  const codes = await editor.evaluate(async () => [
    await codeOf(host.startIntent({ action: 'PICK', type: 'text/plain' })),
    await codeOf(host.notify({ category: 'other', title: 'Saved' })),
    await codeOf(host.notify({ category: 'saved' })),
    await codeOf(host.notify({ category: 'saved', title: 'Saved' })),
  ])
  expect(codes).toEqual(['not-found', 'permission-denied', 'invalid-argument', 'ok'])
  await page.getByRole('button', { name: 'Inbox, 1 unread' }).click()
  await expect(page.getByRole('link', { name: 'editor app: Saved' })).toBeVisible()
})

test('the demo’s Reminders asks Calendar for a day, and leaves a notification', async ({
  page,
  signIn,
}) => {
  await signIn('maintainer')
  await page.goto('/-/open/reminders')
  const reminders = page.frameLocator('iframe')
  await reminders.getByLabel('Note').fill('Tag the release')
  await reminders.getByRole('button', { name: 'Pick a day' }).click()
  await clickToEndFrame(reminders.frameLocator('iframe').locator('main > button:enabled').nth(2))
  await page.getByRole('button', { name: 'Inbox, 1 unread' }).click()
  await expect(page.getByRole('link', { name: 'Reminders: Tag the release' })).toBeVisible()
})
