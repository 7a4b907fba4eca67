import { readdirSync, readFileSync } from 'node:fs'
import { freePort, startProgram } from '../test-support/process.ts'
import { ATLAS, contentOf, expect, tabLink, test } from './support/fixtures.ts'

test('the development server runs the shell over the mocked backend', async ({ page, onEnd }) => {
  test.slow()
  const port = await freePort()
  await startProgram(onEnd, ['node_modules/vite/bin/vite.js', '--port', `${port}`]).printed(
    /Local:/,
  )
  await page.goto(`http://localhost:${port}${ATLAS}`)

  await test.step('under StrictMode there is one frame, and one toast per call', async () => {
    await expect(contentOf(page, 'contributors/recent').getByText('Of the last')).toBeVisible({
      timeout: 60_000,
    })
    const panel = page.frames().filter((frame) => frame.url().includes('contributors.localhost'))
    expect(panel).toHaveLength(1)
    await panel[0].evaluate(async () => (await Oriel.connect()).toast({ message: 'Only once' }))
    await expect(page.getByText('Only once')).toHaveCount(1)
  })

  await test.step('a package’s site gets none of Vite’s files', async () => {
    const headers = { host: `notes-0123456789.localhost:${port}` }
    const answer = await page.request.get(`http://localhost:${port}/src/shell/main.ts`, { headers })
    expect(answer.status()).toBe(404)
  })

  await page.getByText('Mocked backend').click()
  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name: 'maintainer' }).click(),
  ])
  await tabLink(page, 'Settings').click()
  await expect(page.getByRole('switch', { name: 'Hello' })).toBeChecked()
  await page.getByText('Mocked backend').click()

  for (const [fault, message] of [
    ['Answer with 500', 'told to fail'],
    ['Outage', 'status 502'],
  ]) {
    await Promise.all([page.waitForResponse('**/-/dev/faults'), page.getByLabel(fault).check()])
    await page.getByRole('switch', { name: 'Hello' }).click()
    await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible()
    await Promise.all([page.waitForResponse('**/-/dev/faults'), page.getByLabel(fault).uncheck()])
  }
  await page.getByLabel('Expired session').check()
  await expect(page.getByText('Only admins can open these settings')).toBeVisible()
})

test('none of it ships', () => {
  for (const file of readdirSync('dist/web/assets').filter((name) => name.endsWith('.js'))) {
    expect(readFileSync(`dist/web/assets/${file}`, 'utf8')).not.toContain('/-/dev/')
  }
})
