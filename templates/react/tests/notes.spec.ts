import { expect, test } from 'oriel/testing'

// The tests open the build, which is what gets published.
test.use({ orielApp: 'dist' })

const storage = { notes: [{ id: '1', title: 'Release day', text: 'Tag it first.' }] }

test('a saved note shows in the tab and in the panel', async ({ oriel }) => {
  const tab = await oriel.open({ module: 'notes' })
  await tab.getByRole('link', { name: 'New note' }).click()
  await tab.getByLabel('Title').fill('Welcome')
  await tab.getByRole('button', { name: 'Save' }).click()
  await expect(tab.getByRole('heading', { name: 'Welcome' })).toBeVisible()

  const panel = await oriel.open({ module: 'latest' })
  await expect(panel.getByText('Welcome')).toBeVisible()
})

test('a note has an address, and Back returns to it', async ({ oriel, page }) => {
  const tab = await oriel.open({ module: 'notes', route: '/notes/1', storage })
  await tab.getByRole('link', { name: 'All notes' }).click()
  await expect(tab.getByRole('link', { name: 'Release day' })).toBeVisible()

  await page.goBack()
  await expect(tab.getByText('Tag it first.')).toBeVisible()
})

test('the heading is a setting', async ({ oriel }) => {
  const tab = await oriel.open({ module: 'notes', settings: { heading: 'Runbook' } })
  await expect(tab.getByRole('heading')).toHaveText('Runbook')
})

test('a reader is not offered Save', async ({ oriel }) => {
  const tab = await oriel.open({ module: 'notes', route: '/new', viewer: 'read' })
  await expect(tab.getByText('You need write rights')).toBeVisible()
  await expect(tab.getByRole('button', { name: 'Save' })).toHaveCount(0)
})
