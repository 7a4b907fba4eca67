// The manual's pictures that no test passes on its way.
import { ATLAS, contentOf, expect, test } from './support/fixtures.ts'
import { PICTURES, takePicture, takesPictures } from './support/pictures.ts'

// The consent dialog names a port, which should be the one that the reader sees.
test.use({ viewport: { width: 1180, height: 800 }, registryOptions: { port: 4000 } })

if (takesPictures) {
  test('the README’s picture', PICTURES, async ({ page, signIn }) => {
    await signIn('maintainer')
    await page.setViewportSize({ width: 1280, height: 760 })
    await page.goto(ATLAS)
    await expect(contentOf(page, 'checklist/release').getByLabel('Tests pass')).toBeVisible()
    await expect(contentOf(page, 'contributors/recent').getByText('Copy names')).toBeVisible()
    await takePicture('screenshot', page)
  })

  test('the admins’ pictures', PICTURES, async ({ page, oriel, signIn }) => {
    for (const key of ['contributors', 'checklist'])
      expect((await oriel.maintainer.put(`/repos${ATLAS}/apps/${key}`)).status).toBe(200)
    await signIn('maintainer')
    await page.goto('/-/apps/insights')
    await page.getByRole('button', { name: 'Enable…' }).click()
    const dialog = page.getByRole('dialog')
    await dialog.getByLabel('Where').selectOption('maintainer/atlas')
    await takePicture('admins-consent', dialog)
    await dialog.getByRole('button', { name: 'Enable' }).click()
    await expect(dialog).toBeHidden()

    await page.goto(`${ATLAS}/settings/apps`)
    await page.getByRole('switch', { name: 'Release checklist' }).click()
    await expect(page.getByRole('switch', { name: 'Release checklist' })).not.toBeChecked()
    await page.reload()
    await expect(page.getByRole('switch', { name: 'Insights' })).toBeChecked()
    await takePicture('admins-settings', page, { fullPage: true })
  })

  test('the embedders’ pictures', PICTURES, async ({ page }) => {
    await page.setViewportSize({ width: 1280, height: 640 })
    await page.goto('/')
    await page.getByRole('link', { name: 'Open the helpdesk' }).click()
    await page.getByRole('link', { name: 'Settings', exact: true }).click()
    await expect(page.getByRole('switch', { name: 'Reply deadline' })).toBeChecked()
    await takePicture('desk-catalog', page)

    await page.getByRole('button', { name: 'Saved replies' }).click()
    await page.getByRole('dialog').getByRole('button', { name: 'Enable' }).click()
    await expect(page.getByRole('switch', { name: 'Saved replies' })).toBeChecked()
    await page.setViewportSize({ width: 1280, height: 720 })
    await page.getByRole('link', { name: 'Inbox' }).click()
    await page.getByRole('link', { name: 'Charged twice' }).click()
    const replies = contentOf(page, 'desk-replies/list')
    await replies.getByRole('button', { name: /^Hand over to billing/ }).click()
    await expect(page.getByText('added a note with Saved replies')).toBeVisible()
    await page.reload()
    await expect(replies.getByText('Hand over to billing')).toBeVisible()
    await expect(contentOf(page, 'desk-deadline/clock').getByRole('timer')).toContainText('left')
    await takePicture('desk-ticket', page)
  })
}
