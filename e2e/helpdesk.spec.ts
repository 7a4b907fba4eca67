import { expectAccessible } from './support/accessibility.ts'
import { contentOf, expect, test } from './support/fixtures.ts'

test('an admin enables an app in the helpdesk’s catalog, and it adds a note', async ({ page }) => {
  const replies = contentOf(page, 'desk-replies/list')
  const deadline = contentOf(page, 'desk-deadline/clock')
  const handOver = replies.getByRole('button', { name: /^Hand over to billing/ })
  const lastMessage = page.getByRole('list', { name: 'Conversation' }).getByRole('listitem').last()
  await page.goto('/')
  await page.getByRole('link', { name: 'Open the helpdesk' }).click()

  await test.step('the admin agrees to what the app may do', async () => {
    await page.getByRole('link', { name: 'Settings', exact: true }).click()
    await expect(page.getByRole('switch', { name: 'Reply deadline' })).toBeChecked()
    await page.getByRole('searchbox', { name: 'Find an app' }).fill('saved')
    const matches = page.getByRole('list', { name: 'Matching apps' })
    await matches.getByRole('button', { name: 'Saved replies' }).click()
    await expect(page.getByRole('dialog')).toContainText('Add notes to it, and draft replies')
    await page.getByRole('dialog').getByRole('button', { name: 'Enable' }).click()
    await expect(page.getByRole('switch', { name: 'Saved replies' })).toBeChecked()
    await expectAccessible(page)
  })

  await test.step('the app adds a note, which the server keeps', async () => {
    await page.getByRole('link', { name: 'Inbox' }).click()
    await page.getByRole('link', { name: 'Charged twice' }).click()
    await handOver.click()
    await expect(lastMessage).toContainText('Admin added a note with Saved replies')
    await page.reload()
    await expect(lastMessage).toContainText('check the invoices of Harbour Books')
    await expectAccessible(page)
  })

  await test.step('the apps follow the open ticket, and hear of a reply', async () => {
    await page.getByRole('link', { name: 'Export stops' }).click()
    await expect(deadline.getByRole('timer')).toContainText('overdue')
    await replies.getByRole('button', { name: /^Ask for details/ }).click()
    await expect(page.getByRole('textbox', { name: 'Message' })).toHaveValue(/^Thanks for writing/)
    await page.getByRole('button', { name: 'Send reply' }).click()
    await expect(page.getByText(/Answered .* after the deadline/)).toBeVisible()
    await expect(deadline.getByRole('timer')).toHaveText('Answered')
  })

  await test.step('a viewer sees the apps, and cannot act through them', async () => {
    await page.getByRole('combobox', { name: 'Signed in as' }).selectOption('viewer')
    await expect(page.getByRole('textbox', { name: 'Message' })).toHaveAttribute(
      'placeholder',
      /only read/,
    )
    await expect(handOver).toBeDisabled()
  })
})
