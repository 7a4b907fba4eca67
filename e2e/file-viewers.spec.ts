import { join } from 'node:path'
import { createClone } from '../test-support/git.ts'
import { dialogGuestOf, expect, guestOf, test } from './support/fixtures.ts'

const VIEWER = { type: 'file-viewer', extensions: ['csv'] }

test('a viewer and its dialog know their file, and a push does not reload them', async ({
  page,
  apps,
  oriel,
  sites,
  signIn,
}) => {
  const path = 'data/Größe #1.csv'
  const clone = createClone(join(oriel.dataDir, 'repos/maintainer/sheets'))
  const revision = clone.commit({ [path]: 'a,b' })
  const url = `${sites.serve('a/main', apps.guestPage())}?at={file.commit.hash}`
  await apps.add('a', { target: 'repos/maintainer/sheets', modules: [{ ...VIEWER, url }] })
  await signIn('maintainer')
  await page.goto('/maintainer/sheets/-/files/data')
  const link = page.getByRole('link', { name: 'Größe #1.csv' })
  await link.click()
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate(() => firstContext.file)).toEqual({ path, revision })

  await guest.evaluate(() => void host.openDialog({ title: 'Row', url: location.href }))
  const dialog = await dialogGuestOf(page)
  expect(await dialog.evaluate(() => firstContext.file)).toEqual({ path, revision })
  await page.keyboard.press('Escape')

  const pushed = clone.commit({ [path]: 'a,b\n1,2' })
  // A second viewer's button shows that the page has heard of the push.
  await apps.add('b', { target: 'repos/maintainer/sheets', modules: [VIEWER] })
  await expect(page.getByRole('group', { name: 'View as' }).getByRole('button')).toHaveCount(3)
  expect(await guest.evaluate(() => host.context.file)).toEqual({ path, revision })

  await page.goBack()
  await link.click()
  const next = await guestOf(page, 'a/main')
  expect(await next.evaluate(() => firstContext.file)).toEqual({ path, revision: pushed })
})
