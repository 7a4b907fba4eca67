import { execFile } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, guestOf } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const CGIT = '/usr/lib/cgit/cgit.cgi'

test.skip(!existsSync(CGIT), 'Debian’s cgit is not installed.')

test('one head-include gives cgit app tabs that survive a reload', async ({
  page,
  apps,
  oriel,
  sites,
}) => {
  const [config, head] = [join(oriel.dataDir, 'cgitrc'), join(oriel.dataDir, 'head.html')]
  writeFileSync(
    head,
    readFileSync('examples/cgit/head.html', 'utf8').replace('http://localhost:4000', oriel.url),
  )
  writeFileSync(config, `head-include=${head}\nscan-path=${join(oriel.dataDir, 'repos')}\n`)
  sites.serve('product/cgit.css', readFileSync('/usr/share/cgit/cgit.css', 'utf8'))
  const serveCgit = (path) =>
    sites.serve(`product/cgit${path}`, async ({ url }) => {
      const env = {
        CGIT_CONFIG: config,
        SCRIPT_NAME: '/cgit',
        PATH_INFO: path,
        QUERY_STRING: new URL(url).search.slice(1),
      }
      const { stdout } = await promisify(execFile)(CGIT, { env })
      return stdout.slice(stdout.indexOf('\n\n') + 2)
    })
  serveCgit('/maintainer/atlas.git/')
  await apps.add('notes')

  await page.goto(serveCgit('/'))
  await page.getByRole('link', { name: 'maintainer/atlas.git' }).click()
  const link = (name) => page.locator('table.tabs').getByRole('link', { name })
  await link('notes').click()
  await (await guestOf(page, 'notes/main')).evaluate(() => host.setRoute('/page/2'))
  await page.reload()
  const guest = await guestOf(page, 'notes/main')
  expect(await guest.evaluate(() => firstContext)).toMatchObject({
    repo: { fullName: 'maintainer/atlas' },
    route: '/page/2',
  })
  await expect(page.locator('table.tabs .active')).toHaveText(['notes'])
  await expect(page.locator('.content')).toBeHidden()

  await page.goBack()
  await page.goBack()
  await expect(page.locator('table.tabs .active')).toHaveText(['summary'])
  await expect(page.locator('.content')).toBeVisible()
})
