import { fileURLToPath } from 'node:url'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor } from '../test-support/git.ts'
import { freePort, startProgram } from '../test-support/process.ts'
import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, contentOf, expect, tabLink, test } from './support/fixtures.ts'

async function pushBranch(demo, onEnd, message) {
  const clone = createClone(scratchFolder(onEnd))
  const hash = clone.commit({ note: 'text' }, message)
  const remoteOf = await remotesFor(demo.maintainer, demo.url)
  expect((await clone.push(remoteOf('maintainer/atlas'), 'main:topic')).ok).toBe(true)
  return hash
}

test('an app on atlassian-connect-express runs with nothing changed but two settings', async ({
  page,
  oriel,
  signIn,
  onEnd,
}) => {
  const port = await freePort()
  const base = `http://express.localhost:${port}/base`
  const app = startProgram(onEnd, ['app.js'], {
    cwd: fileURLToPath(new URL('support/express-app', import.meta.url)),
    env: {
      NODE_ENV: 'production',
      PORT: String(port),
      AC_LOCAL_BASE_URL: base,
      AC_HOST_WHITELIST: 'localhost',
      AC_HOST_SCRIPT_URL: `${oriel.url}/atlassian-connect/all.js`,
    },
  })
  await app.printed(/listening/)
  await signIn('maintainer')
  await page.goto(`/site/addons/authorize?descriptor_uri=${base}/atlassian-connect.json`)
  await expect(page.getByText('Learn who each viewer is, without asking them')).toBeVisible()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Install' }).click()
  await expect(page.getByRole('switch', { name: 'Express app' })).toBeChecked()

  const { commit } = (await oriel.anonymous.get(`/repos${ATLAS}`)).body.head
  async function expectWorking(module) {
    const content = contentOf(page, `express-app/${module}`)
    await expect(content.getByText(`The server read ${commit}`)).toBeVisible()
    await expect(content.getByText('The frame read maintainer')).toBeVisible()
  }
  await page.goto(ATLAS)
  await expectWorking('panel')
  await tabLink(page, 'Express').click()
  await expectWorking('tab')

  await app.printed(new RegExp(`repo:push ${await pushBranch(oriel, onEnd, 'One')}`))

  await oriel.maintainer.delete('/accounts/maintainer/apps/express-app')
  await app.printed(/uninstalled/)
  await expect(tabLink(page, 'Express')).toHaveCount(0)
  await oriel.maintainer.put('/accounts/maintainer/apps/express-app')
  await tabLink(page, 'Express').click()
  await expectWorking('tab')
})

test('the demo’s Connect app logs a push', async ({ page, oriel, signIn, onEnd }) => {
  await signIn('maintainer')
  await page.goto('/site/addons/authorize?addon_key=push-log')
  await page.getByRole('button', { name: 'Install' }).click()
  await expect(page.getByRole('switch', { name: 'Push log' })).toBeChecked()
  await pushBranch(oriel, onEnd, '<b>Words</b>')
  const log = async () => (await oriel.maintainer.get('/apps/push-log/deliveries')).body.deliveries
  await expect.poll(log).toMatchObject([{ state: 'delivered' }])

  await page.goto(`${ATLAS}/apps/push-log/pushes`)
  const content = contentOf(page, 'push-log/pushes')
  await expect(content.getByText('maintainer pushed topic <b>Words</b>')).toBeVisible()
  await expect(content.locator('#branches')).toContainText('topic')
})
