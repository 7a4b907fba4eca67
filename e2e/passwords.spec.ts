import { scratchFolder } from '../test-support/folders.ts'
import { ORIEL_BIN, startProgram } from '../test-support/process.ts'
import { PASSWORD, secretOf, startTeam } from '../test-support/team.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, test } from './support/fixtures.ts'
import { assetsOf, logOf, logs } from './support/user-apps.ts'

const NEW_PASSWORD = ' harbour thistle engine '

// These tests start their own registries, so the demo is not needed.
test.use({ baseURL: undefined })

const field = (page, label) => page.getByLabel(label, { exact: true })
const viewerAt = (page) =>
  page.evaluate(async () => (await (await fetch('/api/v1/session')).json()).viewer)

async function typeIn(page, label, text) {
  await expect(field(page, label)).toBeFocused()
  await field(page, label).fill(text)
}

test('the link that oriel serve prints makes an operator, and reaches no log', async ({
  page,
  onEnd,
}) => {
  const server = startProgram(onEnd, [
    ORIEL_BIN,
    'serve',
    '--port',
    '0',
    '--data',
    scratchFolder(onEnd),
  ])
  const link = await server.printed(/http:\S+\/-\/setup\S+(?=\n)/)
  const { origin } = new URL(link)

  await page.goto(`${origin}/-/sign-in`)
  await expect(page.getByRole('alert')).toContainText('not set up yet')
  await page.goto(`${origin}/-/setup`)
  await expect(page.getByRole('alert')).toContainText('oriel serve')

  await page.goto(link)
  await typeIn(page, 'Username', 'founder')
  await expect(page.getByRole('radio', { name: 'Review' })).toBeChecked()
  await field(page, 'Password').fill('password1234')
  await page.getByRole('button', { name: 'Show' }).click()
  await expect(field(page, 'Password')).toHaveAttribute('type', 'text')
  await page.getByRole('button', { name: 'Create account' }).click()
  await expect(page.getByRole('alert')).toContainText('too weak')
  await expectAccessible(page)
  await typeIn(page, 'Password', PASSWORD)
  await page.keyboard.press('Enter')

  await expect(page).toHaveURL(`${origin}/-/apps`)
  expect(await viewerAt(page)).toEqual({ username: 'founder', isOperator: true })
  await page.goto(link)
  await expect(page.getByRole('alert')).toContainText('used already')
  await server.stop()
  expect(server.output()).toContain('"path":"/api/v1/setup"')
  expect(server.output().split(secretOf(link))).toHaveLength(2)
})

test('someone joins, changes their password and signs in, and no user app sees it', async ({
  page,
  sites,
  onEnd,
}) => {
  const { url, invite, operator } = await startTeam(onEnd, { allowedNetworks: 'private' })
  await page.goto((await invite('member')).url)
  await expect(field(page, 'Username')).toHaveValue('member')
  await typeIn(page, 'Password', PASSWORD)
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL(`${url}/`)

  const assets = assetsOf(sites, 'spy', { 'spy.js': logs('ran') })
  const call = (method, path) =>
    page.request.fetch(`${url}/api/v1${path}`, { method, headers: { origin: url } })
  await operator.post('/apps', { key: 'spy', name: 'Spy', modules: [], assets })
  await expect(await call('PUT', '/me/apps/spy')).toBeOK()
  await page.goto(`${url}/-/settings/tokens`)
  await expect.poll(() => logOf(page)).toEqual(['ran'])
  const requestsSoFar = sites.requests().length

  await page.getByRole('link', { name: 'Password' }).click()
  await typeIn(page, 'Current password', PASSWORD)
  await field(page, 'New password').fill(NEW_PASSWORD)
  await expectAccessible(page)
  await page.keyboard.press('Enter')
  await expect(page.getByRole('status')).toContainText('Your password is changed')
  expect(await logOf(page)).toEqual([])

  const reset = (await operator.post('/admin/users/member/reset')).body
  for (const address of [`${url}/-/setup`, (await invite()).url, reset.url]) {
    await page.goto(address)
    await expect(page.getByRole('alert').or(field(page, 'Password'))).toBeVisible()
    expect(await logOf(page)).toEqual([])
  }
  expect(sites.requests()).toHaveLength(requestsSoFar)

  await call('DELETE', '/session')
  await page.goto(`${url}/-/sign-in?next=/-/settings/tokens`)
  await typeIn(page, 'Username', 'member')
  await field(page, 'Password').fill(PASSWORD)
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toContainText('wrong')
  await typeIn(page, 'Password', NEW_PASSWORD)
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { name: 'Tokens', exact: true })).toBeVisible()
})
