import { join } from 'node:path'
import { approveUser } from '../src/server/auth/sign-in/approvals.ts'
import { startRegistry } from '../src/server/start.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone } from '../test-support/git.ts'
import { CLIENT, startMockProvider } from '../test-support/providers.ts'
import { test as base, expect } from './support/fixtures.ts'

const NAME = "jü'rgen#EXT#@t.example"

const test = base.extend({
  provider: async ({ onEnd }, use) => use(await startMockProvider(onEnd)),
  registry: async ({ onEnd, provider: { issuer } }, use) => {
    const [dataDir, folder] = [scratchFolder(onEnd), scratchFolder(onEnd)]
    createClone(join(folder, NAME, 'notes')).commit({ 'plan.txt': 'The secret plan' })
    const signIn = { kind: 'oidc', issuer, ...CLIENT, usernameClaim: 'preferred_username' }
    const options = {
      port: 0,
      dataDir,
      inMemory: true,
      operator: 'admin',
      repoFolders: [{ folder }],
    }
    const registry = await startRegistry({ ...options, signIn })
    onEnd(() => registry.close())
    await use(registry)
  },
  baseURL: async ({ registry }, use) => use(registry.url),
})

test('someone is told why they are refused, and once approved, their odd name works', async ({
  page,
  provider,
  registry,
}) => {
  const signIn = () => page.getByRole('link', { name: 'Continue with single sign-on' }).click()
  const alert = page.getByRole('alert')
  provider.person = { sub: '1', preferred_username: NAME }
  provider.callback = { error: 'access_denied', error_description: 'Not in the <b>group</b>' }
  await page.goto('/-/sign-in')
  await signIn()
  await expect(alert).toContainText('access_denied: Not in the <b>group</b>')

  provider.callback = {}
  await signIn()
  await expect(alert).toContainText('oriel user approve')
  const code = await alert.locator('code').first().textContent()
  await approveUser(registry.deps.store, NAME, { code })
  await signIn()

  await page.getByRole('link', { name: NAME, exact: true }).click()
  await expect(page.getByRole('heading', { name: NAME })).toBeVisible()
  await page.getByRole('link', { name: 'notes' }).click()
  await page.getByRole('link', { name: 'plan.txt' }).click()
  await page.reload()
  await expect(page.getByText('The secret plan')).toBeVisible()
  await page.goto(`/${NAME.replaceAll('#', '%23')}/notes/-/settings`)
  await expect(page.getByRole('heading', { name: 'General' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'General' })).toHaveAttribute('aria-current')
})
