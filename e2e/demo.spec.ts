import { ATLAS, contentOf, expect, tabLink, test, wrapperOf } from './support/fixtures.ts'

test('a visitor finds apps on a repository, and an admin turns one off', async ({
  page,
  baseURL,
}) => {
  await page.goto('/')
  await page.getByRole('link', { name: 'maintainer/atlas' }).click()
  await expect(page.getByRole('heading', { name: 'Try this' })).toBeVisible()
  await expect(
    contentOf(page, 'contributors/recent').getByText('Of the last 100 commits'),
  ).toBeVisible()

  await tabLink(page, 'Hello').click()
  await expect(page).toHaveURL(`${ATLAS}/apps/hello/hello`)
  await expect(contentOf(page, 'hello/hello').getByRole('heading')).toHaveText(
    'Hello, maintainer/atlas',
  )
  await expect(tabLink(page, 'Settings')).toHaveCount(0)

  await page.getByRole('link', { name: 'Sign in' }).click()
  await page.getByRole('button', { name: 'Continue as maintainer' }).click()
  await expect(page).toHaveURL(`${baseURL}${ATLAS}/apps/hello/hello`)
  await tabLink(page, 'Settings').click()
  await page.getByRole('switch', { name: 'Hello' }).click()
  await expect(tabLink(page, 'Hello')).toHaveCount(0)
  await expect(wrapperOf(page, 'hello/hello')).toHaveCount(0)
})

test('a profile shows its public repositories, a panel and a tab', async ({ page }) => {
  await page.goto('/maintainer')
  await expect(page.getByRole('link', { name: 'atlas' })).toBeVisible()
  await expect(page.getByText('vault')).toHaveCount(0)
  await expect(contentOf(page, 'activity/lately').getByRole('status')).toHaveText(
    /\d+ commits in 18 weeks/,
  )

  await tabLink(page, 'Activity').click()
  await expect(contentOf(page, 'activity/year').getByRole('status')).toHaveText(
    '160 commits in 52 weeks',
  )
})

test('the Paper example restyles the site and its frames, and leaves no trace', async ({
  page,
  demo,
  signIn,
}) => {
  await signIn('maintainer')
  await page.goto(ATLAS)
  const panel = contentOf(page, 'contributors/recent').locator('html')
  await demo.maintainer.put('/me/apps/paper')
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(243, 236, 221)')
  await expect(panel).toHaveCSS('color', 'rgb(51, 41, 28)')
  await expect(page.locator('.paper-progress')).toHaveCount(1)

  await demo.maintainer.delete('/me/apps/paper')
  await expect(page.locator('.paper-progress')).toHaveCount(0)
  await expect(panel).toHaveCSS('color', 'rgb(28, 29, 33)')
})

test('the Insights example charts the history, and each week has an address', async ({ page }) => {
  await page.goto(`${ATLAS}/apps/insights/commits`)
  const tab = contentOf(page, 'insights/commits')
  const latest = await tab.getByRole('heading', { name: /Week of/ }).textContent()
  await tab.getByRole('button').first().click()
  await expect(page).toHaveURL(/\/commits\/week\/\d{4}-\d\d-\d\d$/)

  await page.reload()
  await expect(tab.getByRole('button').first()).toHaveAttribute('aria-current', 'true')
  await expect(tab.getByRole('listitem').first()).toBeVisible()
  await page.goBack()
  await expect(tab.getByRole('heading', { name: latest })).toBeVisible()
})

test('the checklist example is shared, and only writers change it', async ({ page, signIn }) => {
  const badge = wrapperOf(page, 'checklist/release').locator('.oriel-badge')
  const step = (name) => contentOf(page, 'checklist/release').getByLabel(name)
  await signIn('maintainer')
  await page.goto(ATLAS)
  await expect(badge).toHaveText('0/4')
  await step('Tests pass').click()
  await expect(badge).toHaveText('1/4')

  // In a sidebar as narrow as Gitea's, the badge takes nothing from the label and adds no height.
  const header = wrapperOf(page, 'checklist/release').locator('.oriel-frame-header')
  const sizes = () =>
    header.evaluate((bar) => [bar.offsetHeight, bar.querySelector('h2').offsetWidth])
  const whenWide = await sizes()
  await header.evaluate((bar) => bar.parentElement.style.setProperty('width', '210px'))
  expect(await sizes()).toEqual(whenWide)

  await signIn('contributor')
  await page.reload()
  await expect(step('Tests pass')).toBeChecked()
  await step('Tag pushed').click()
  await expect(page.getByRole('alert')).toContainText('You need write access')
  await expect(step('Tag pushed')).not.toBeChecked()
})
