import { audit } from '../src/server/core/audit.ts'
import { addListener } from '../test-support/webhooks.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, test } from './support/fixtures.ts'

test('the audit log tells who did what, and keeps its filters in the address', async ({
  page,
  oriel,
  signIn,
}) => {
  for (let number = 1; number <= 31; number++)
    await audit(oriel.deps.store, undefined, 'user.invited', { user: `<b>member-${number}` })
  await oriel.maintainer.put('/repos/maintainer/vault/collaborators/contributor', {
    right: 'write',
  })
  await signIn('maintainer')
  await page.goto('/-/admin/audit')
  const entries = page.getByRole('list', { name: 'Entries' }).getByRole('listitem')
  await expect(entries.first()).toContainText(
    'maintainer gave contributor write rights on maintainer/vault.',
  )
  await expectAccessible(page)

  await page.getByLabel('Action').selectOption('Person invited')
  await page.getByLabel('Done by').press('Enter')
  await expect(page).toHaveURL('/-/admin/audit?action=user.invited')
  await expect(page.getByLabel('Done by')).toBeFocused()
  await page.getByRole('button', { name: 'Show more' }).click()
  await expect(entries).toHaveCount(31)
  await expect(entries.nth(29)).toBeFocused()
  await expect(entries.last()).toContainText('A command on the server invited <b>member-1.')

  await entries.last().getByRole('link').click()
  await expect(page.getByLabel('Done to')).toHaveValue('<b>member-1')
  await expect(entries).toHaveCount(1)
  await page.getByLabel('Until').fill('2020-01-01')
  await page.getByRole('button', { name: 'Filter' }).click()
  await expect(page.getByText('No entry matches')).toBeVisible()
  await page.goBack()
  await expect(page.getByLabel('Until')).toHaveValue('')
  await page.getByRole('button', { name: 'Clear' }).click()
  await expect(entries).toHaveCount(30)
})

test('the Health page leads to the deliveries of an app that fails', async ({
  page,
  oriel,
  sites,
  signIn,
}) => {
  await signIn('maintainer')
  await page.goto('/-/admin/health')
  await expect(page.getByText('All is well')).toBeVisible()

  const { log } = await addListener(oriel.maintainer, sites, 'gone', { answer: { status: 410 } })
  await expect.poll(log).toMatchObject([{ state: 'failed' }])
  await page.reload()
  await expect(page.getByRole('list', { name: 'Failing deliveries' })).toContainText(
    /gone 1 failed.*410 Gone/,
  )
  await expectAccessible(page)
  await page.getByRole('link', { name: 'Open its delivery log' }).click()
  await expect(page.getByRole('button', { name: /^Redeliver activate/ })).toBeVisible()
})
