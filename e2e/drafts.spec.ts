import { createCaller } from '../test-support/api.ts'
import {
  answer,
  EDITOR,
  expectDraft,
  expectEnded,
  noticeOn,
  questionOn,
  startDraft,
} from './support/drafts.ts'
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

const editor = (apps, module = {}) => ({ page: apps.guestPage(EDITOR), ...module })
const save = (guest) => guest.evaluate(() => host.setUnsavedChanges(false))

test('a dialog with a draft asks before it closes, and outlasts Back and its opener’s update', async ({
  page,
  apps,
  sites,
}) => {
  sites.serve('a/form', apps.guestPage(EDITOR))
  await apps.add('a')
  await page.goto(ATLAS)
  await tabLink(page, /^a$/).click()
  const opener = await guestOf(page, 'a/main')
  const open = async () => {
    const result = opener.evaluate(() => host.openDialog({ title: 'Edit', url: 'form' }))
    return { result, form: await startDraft(await dialogGuestOf(page)) }
  }

  const { result, form } = await open()
  for (let round = 0; round < 2; round++) {
    await form.getByRole('textbox').press('Escape')
    await expect(questionOn(page)).toBeVisible()
    await page.keyboard.press('Escape')
    await expect(questionOn(page)).toHaveCount(0)
  }
  await page.getByRole('button', { name: 'Close' }).press('Escape')
  await answer(page, 'Cancel')
  await page.locator('dialog').evaluate((dialog) => dialog.close())
  await answer(page, 'Cancel')
  await expectDraft(form)
  await page.getByRole('button', { name: 'Close' }).click()
  await answer(page, 'Close')
  expect(await result).toBe(null)

  const second = await open()
  await page.goBack()
  await apps.register('a', { modules: [{ url: sites.serve('a/v2', apps.guestPage()) }] })
  await expect(noticeOn(page, 'update is waiting')).toBeVisible()
  await expectDraft(second.form)
  await lastWordsOf(second.form, () => void host.closeDialog('Saved'))
  expect(await second.result).toBe('Saved')
  await expectEnded(opener)
})

test('reloading, signing out and a link in the frame ask first', async ({
  page,
  apps,
  sites,
  signIn,
}) => {
  const next = sites.serve('a/next', apps.guestPage('Next page'))
  const link = `<p><template shadowrootmode="open"><a href="${next}">On</a></template></p>`
  await apps.add('a', {
    modules: [{ page: apps.guestPage(EDITOR + link) }, editor(apps, { key: 'p', type: 'panel' })],
  })
  await signIn('contributor')
  await page.goto(ATLAS)
  const panel = await startDraft(await guestOf(page, 'a/p'))
  await page.getByRole('button', { name: 'Options for a' }).click()
  await page.getByRole('button', { name: 'Reload' }).click()
  await answer(page, 'Cancel')
  await page.getByRole('button', { name: /contributor/ }).click()
  await page.getByText('Sign out').click()
  await answer(page, 'Cancel')
  expect(await panel.evaluate(() => codeOf(host.storage.keys({ scope: 'viewer' })))).toBe('ok')

  await tabLink(page, /^a$/).click()
  const first = await startDraft(await guestOf(page, 'a/main'))
  await page.getByRole('button', { name: 'Reload this tab' }).click()
  await answer(page, 'Reload')
  await expectEnded(first)

  const tab = await startDraft(await guestOf(page, 'a/main'))
  await tab.getByText('On').click({ noWaitAfter: true })
  await answer(page, 'Cancel')
  await expectDraft(tab)
  await tab.getByText('On').click({ noWaitAfter: true })
  await answer(page, 'Leave')
  await expect(tab.getByText('Next page')).toBeVisible()
  await expectDraft(panel)
})

test('Back to an earlier page of the app asks first, and takes one press once saved', async ({
  page,
  apps,
  sites,
}) => {
  const edit = sites.serve('a/edit', apps.guestPage(EDITOR))
  await apps.add('a', { modules: [{ page: apps.guestPage(`<a href="${edit}">Edit</a>`) }] })
  const guest = await openTab(page, 'a')
  const back = () => page.evaluate(() => history.back())
  async function startEditing() {
    await guest.getByText('Edit').click()
    await guest.waitForFunction(() => window.host && location.pathname === '/edit')
    await startDraft(guest)
  }

  await startEditing()
  await back()
  await answer(page, 'Cancel')
  await expectDraft(guest)
  await back()
  await answer(page, 'Leave')
  await startEditing()
  await save(guest)
  await back()
  await expect(guest.getByText('Edit')).toBeVisible()
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main`)
})

test('agreeing to leave counts once, if the frame turns out to stay', async ({
  page,
  apps,
  sites,
}) => {
  const link = `<a href="${sites.serve('a/nothing', { status: 204 })}">Export</a>`
  await apps.add('a', { modules: [{ page: apps.guestPage(EDITOR + link) }] })
  const guest = await startDraft(await openTab(page, 'a'))
  await guest.getByText('Export').click({ noWaitAfter: true })
  await answer(page, 'Leave')
  await expect.poll(() => sites.requests(`${sites.origin('a')}/nothing`)).toHaveLength(1)

  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  await answer(page, 'Cancel')
  await expectDraft(guest)
})

for (const hasNavigationApi of [true, false]) {
  test(`a jump through the history asks first, ${hasNavigationApi ? 'with' : 'without'} the Navigation API`, async ({
    page,
    apps,
  }) => {
    if (!hasNavigationApi)
      await page.addInitScript(() => Object.assign(window, { navigation: undefined }))
    await apps.add('a', { modules: [editor(apps)] })
    await openTab(page, 'a')
    await page.getByRole('link', { name: 'maintainer', exact: true }).click()
    await page.goBack()
    const guest = await startDraft(await guestOf(page, 'a/main'))

    await page.evaluate(() => history.forward())
    await answer(page, 'Cancel')
    await expect(page).toHaveURL(`${ATLAS}/apps/a/main`)
    await expectDraft(guest)
    await page.evaluate((step) => history.go(step), hasNavigationApi ? 1 : -1)
    await answer(page, 'Leave')
    await expect(page).toHaveURL('/maintainer')
    await expectEnded(guest)
  })
}

test('a publisher’s changes wait for a draft, and an admin’s switch overrides it', async ({
  page,
  apps,
  sites,
  oriel,
}) => {
  await apps.add('a', { modules: [editor(apps)] })
  const first = await startDraft(await openTab(page, 'a'))
  const updated = { url: sites.serve('a/v2', apps.guestPage(EDITOR)) }
  await apps.register('a', { modules: [updated] })
  await expect(noticeOn(page, 'update is waiting')).toBeVisible()
  await expectDraft(first)
  await save(first)
  await expectEnded(first)
  await expect(noticeOn(page, 'update is waiting')).toHaveCount(0)

  const second = await startDraft(await guestOf(page, 'a/main'))
  expect(second.url()).toContain('/v2')
  await apps.register('a', { modules: [{ key: 'renamed', label: 'renamed' }] })
  await expect(noticeOn(page, 'no longer part of this page')).toBeVisible()
  await tabLink(page, 'Overview').click()
  await tabLink(page, /^a$/).click()
  await expect(second.getByRole('textbox')).toBeVisible()
  await oriel.maintainer.delete('/repos/maintainer/atlas/apps/a')
  await expect(noticeOn(page, 'were lost. It was switched off')).toBeVisible()
  await expectEnded(second)

  await apps.add('b', { modules: [editor(apps)] })
  const third = await startDraft(await openTab(page, 'b'))
  await oriel.maintainer.delete('/apps/b')
  await page.getByRole('button', { name: 'Discard changes' }).click({ trial: true })
  await expectDraft(third)
  await page.getByRole('button', { name: 'Discard changes' }).click()
  await expectEnded(third)
  await expect(page).toHaveURL(ATLAS)
})

for (const isPublic of [true, false]) {
  test(`a draft on a ${isPublic ? 'public' : 'private'} page outlasts its session, but not its rights`, async ({
    page,
    apps,
    oriel,
    context,
    signIn,
  }) => {
    const repo = '/repos/maintainer/atlas'
    await oriel.maintainer.put(`${repo}/collaborators/contributor`, { right: 'write' })
    await oriel.maintainer.patch(repo, { isPublic })
    await apps.add('a', { modules: [editor(apps)] })
    await signIn('contributor')
    const guest = await startDraft(await openTab(page, 'a'))
    const store = () => guest.evaluate(() => codeOf(host.storage.set('text', 'Dear all')))

    await context.clearCookies()
    // One page learns of it from a change notice, and the other from the app's attempt to save.
    if (isPublic) await apps.add('other')
    else expect(await store()).not.toBe('ok')
    const opening = context.waitForEvent('page')
    await page.getByRole('button', { name: 'Sign in again' }).click()
    await expect(guest.getByRole('textbox')).toBeVisible()
    await (await opening).getByRole('button', { name: 'Continue as contributor' }).click()
    await expect.poll(store).toBe('ok')
    await expectDraft(guest)

    await oriel.maintainer.patch(repo, { isPublic: false })
    await oriel.maintainer.delete(`${repo}/collaborators/contributor`)
    await expect(noticeOn(page, 'You may no longer see this page')).toBeVisible()
    await expectEnded(guest)
    await expect(page.getByText('Page not found')).toBeVisible()
  })
}

test('a draft cannot be saved in the name of whoever signs in next', async ({
  page,
  apps,
  signIn,
}) => {
  await apps.add('a', { modules: [editor(apps)] })
  await signIn('contributor')
  const guest = await startDraft(await openTab(page, 'a'))
  await signIn('maintainer')
  await apps.add('other')

  await expect(noticeOn(page, 'signed out')).toBeVisible()
  expect(await guest.evaluate(() => codeOf(host.storage.set('k', 1)))).toBe('unauthenticated')
  await expectDraft(guest)
})

test('a file’s viewer with a draft is guarded like any frame', async ({ page, apps, sites }) => {
  const viewer = { type: 'file-viewer', files: { extensions: ['md'] } }
  await apps.add('a', { modules: [editor(apps, viewer)] })
  await page.goto(`${ATLAS}/-/files/README.md`)
  const guest = await startDraft(await guestOf(page, 'a/main'))

  for (const control of [page.getByRole('button', { name: 'Source' }), tabLink(page, 'Commits')]) {
    await control.click()
    await answer(page, 'Cancel')
  }
  await apps.register('a', { modules: [{ ...viewer, url: sites.serve('a/v2', apps.guestPage()) }] })
  await expect(noticeOn(page, 'not saved')).toBeVisible()
  await expectDraft(guest)
  await save(guest)
  await expectEnded(guest)
})

test('in an embed, a draft outlasts a failed renewal and holds up a move to another resource', async ({
  page,
  apps,
  oriel,
  product,
}) => {
  const claims = { sub: '7', resource: 'acme/site', right: 'admin' }
  const admin = createCaller(oriel.url, { authorization: `Bearer ${await product.token(claims)}` })
  await apps.register('a', { modules: [editor(apps)] })
  await admin.put('/repos/acme/site/apps/a')
  const renewals = [() => Promise.reject(new Error('Busy')), () => '<h1>Bad Gateway</h1>']
  await page.exposeFunction('newToken', () => renewals.shift()?.() ?? product.token(claims))
  await product.open(`<oriel-tabs id="tabs" repo="acme/site" token="${await product.token(claims)}"></oriel-tabs>
    <script>tabs.renewToken = newToken</script>`)
  const guest = await startDraft(await guestOf(page, 'a/main'))
  const setAttributes = (attributes) =>
    page.evaluate((attributes) => {
      for (const [name, value] of Object.entries(attributes)) tabs.setAttribute(name, value)
    }, attributes)

  const expired = await product.token(claims, '-5m')
  await setAttributes({ token: expired })
  await expect(page.locator('#tabs')).not.toHaveAttribute('token', expired)
  expect(renewals).toEqual([])
  await expect(page.getByRole('link', { name: 'a' })).toBeVisible()

  const token = await product.token({ ...claims, resource: 'acme/other' })
  await setAttributes({ repo: 'acme/other', token })
  await expect(noticeOn(page, 'will move on')).toBeVisible()
  await expectDraft(guest)
  await guest.evaluate(() => host.storage.set('text', 'Dear all'))
  await save(guest)
  await expectEnded(guest)

  await setAttributes({ repo: 'acme/site', token: await product.token(claims) })
  await startDraft(await guestOf(page, 'a/main'))
  await page.evaluate(() => tabs.remove())
  await expect(noticeOn(page, 'were lost. The page removed it')).toBeVisible()
})
