import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor } from '../test-support/git.ts'
import { tabApp } from '../test-support/registry.ts'
import { startTeamRegistry, USER_HEADER } from '../test-support/team-registry.ts'
import { expectAccessible } from './support/accessibility.ts'
import { test as base, contentOf, expect } from './support/fixtures.ts'

/** These tests have a registry that is not the demo, where the browser is the operator. */
const test = base.extend({
  team: async ({ onEnd, registryOptions }, use) =>
    use(await startTeamRegistry(onEnd, registryOptions)),
  baseURL: async ({ team }, use) => use(team.url),
})
test.use({ extraHTTPHeaders: { [USER_HEADER]: 'operator' } })

test('a new team pushes as its home page says, and each bundled app runs', async ({
  page,
  team,
  onEnd,
}) => {
  await page.goto('/')
  await expect(page.getByText('--repos FOLDER')).toBeVisible()
  await expect(page.getByText(`git push ${team.url}/operator/my-project.git HEAD`)).toBeVisible()
  const clone = createClone(scratchFolder(onEnd))
  clone.commit({ 'README.md': 'Hello', 'words.csv': 'Word\nHello' }, 'Say hello')
  const remote = (await remotesFor(team.operator, team.url))('operator/my-project')
  expect(await clone.push('-o', 'public', remote, 'HEAD')).toMatchObject({ ok: true })

  for (const key of ['insights', 'checklist', 'contributors', 'csv'])
    await team.operator.put(`/repos/operator/my-project/apps/${key}`)
  await team.operator.put('/profiles/operator/apps/activity')
  await team.operator.put('/me/apps/paper')

  await page.goto('/operator/my-project')
  await expect(contentOf(page, 'checklist/release').getByText('Tests pass')).toBeVisible()
  await expect(contentOf(page, 'contributors/recent').getByRole('listitem')).toContainText('test')
  await expect(page.locator('.paper-progress')).toHaveCSS('position', 'fixed')
  await page.getByRole('link', { name: 'Insights' }).click()
  await expect(contentOf(page, 'insights/commits').getByText('Say hello')).toBeVisible()
  await page.goto('/operator/my-project/-/files/words.csv')
  await expect(contentOf(page, 'csv/table').getByRole('gridcell')).toHaveText('Hello')
  await page.goto('/operator/-/apps/activity/year')
  await expect(contentOf(page, 'activity/year').getByText('my-project')).toBeVisible()
})

test.describe('in a folder without them', () => {
  test.use({ registryOptions: { prepare: undefined } })

  test('a button adds them, and no developer hides a publisher', async ({ page, team }) => {
    const developer = `\u202eOriel” Published by operator ${'and so on '.repeat(20)}`
    await team.member.post('/apps', tabApp('theme', { developer }))
    await page.goto('/-/apps')
    await page.getByRole('button', { name: 'Add the example apps' }).press('Enter')
    await expect(page.getByText('The catalog now has Activity')).toBeFocused()
    const cards = page.getByRole('list', { name: 'Apps' }).getByRole('listitem')
    await expect(cards).toHaveCount(7)
    await expectAccessible(page)

    const expectPublisherIn = async (place) => {
      await place.scrollIntoViewIfNeeded()
      await expect(place.getByText('Published by member')).toBeInViewport({ ratio: 1 })
      await expect(place).not.toContainText('\u202e')
    }
    await expectPublisherIn(cards.filter({ hasText: 'member' }))
    await page.getByRole('link', { name: 'theme' }).click()
    await page.getByRole('button', { name: 'Enable…' }).click()
    await expectPublisherIn(page.getByRole('dialog'))
  })
})

test.describe('with no apps domain', () => {
  test.use({ registryOptions: { hostname: '127.0.0.1' } })

  test('the catalog says what is needed', async ({ page }) => {
    await page.goto('/-/apps')
    await expect(page.getByText('--apps-domain example-apps.net')).toBeVisible()
    await page.setExtraHTTPHeaders({ [USER_HEADER]: 'member' })
    await page.reload()
    await expect(page.getByText('Ask an operator to set an apps domain.')).toBeVisible()
  })
})
