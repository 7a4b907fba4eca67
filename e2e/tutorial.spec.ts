import { freePort } from '../test-support/process.ts'
import { ATLAS, contentOf, expect, test } from './support/fixtures.ts'
import { PICTURES, takePicture, takesPictures } from './support/pictures.ts'
import { openTutorial } from './support/tutorial.ts'

test.use({ viewport: { width: 1180, height: 720 } })

test(
  'the tutorial leads from init to an app that shows a service’s data',
  PICTURES,
  async ({ page, oriel, signIn, onEnd }) => {
    test.setTimeout(400_000)
    const picture = (name, of = page) => takePicture(`tutorial-${name}`, of)
    const servicePort = takesPictures ? 9000 : await freePort()
    const { token } = (await oriel.maintainer.post('/tokens', { name: 'tutorial' })).body
    const tutorial = openTutorial(onEnd, {
      9000: servicePort,
      'http://localhost:4000': oriel.url,
      '=TOKEN': `=${token}`,
    })
    const builds = contentOf(page, 'team-tools/builds')

    await test.step('the preview calls the service with a test value', async () => {
      await tutorial.run('oriel init')
      const dev = tutorial.start('npm run dev')
      const preview = await dev.printed(/http:\S+\/-\/preview/)
      await page.goto(preview)
      await expect(contentOf(page, 'team-tools/notes').getByText('Team notes')).toBeVisible()

      await tutorial.start('node ../ci.mjs').printed(/running/)
      tutorial.writeFiles()
      await expect(page.getByRole('button', { name: 'Save stubs' })).toBeVisible()
      await page.goto(`${preview}?module=builds`)
      await expect(builds.getByRole('alert')).toContainText('has yet to set “API key”')
      await page.getByLabel('API key').fill('open-sesame')
      await page.getByRole('button', { name: 'Save settings' }).click()
      await page.getByLabel(`With no stub, call http://127.0.0.1:${servicePort}`).check()
      await page.reload()
      await expect(builds.getByRole('listitem')).toHaveCount(3)
      await picture('preview')
      await dev.stop()
    })

    await test.step('its tests pass', async () => {
      expect(await tutorial.run('npm test')).toContain('5 passed')
    })

    await test.step('it is published, enabled and configured', async () => {
      const [appPage] = /http:\S+\/-\/apps\/\S+/.exec(await tutorial.run('npm run build'))
      await signIn('maintainer')
      await page.goto(appPage)
      await page.getByRole('button', { name: 'Enable…' }).click()
      const dialog = page.getByRole('dialog')
      await dialog.getByLabel('Where').selectOption('maintainer/atlas')
      await expect(dialog).toContainText('Let people with write rights call')
      await picture('consent', dialog)
      await dialog.getByRole('button', { name: 'Enable' }).click()
      await dialog.getByLabel('API key').fill('open-sesame')
      await picture('settings', dialog)
      await dialog.getByRole('button', { name: 'Save' }).click()
      await expect(dialog).toBeHidden()
    })

    await page.goto(ATLAS)
    await page.getByRole('link', { name: 'Builds' }).click()
    await expect(builds.getByRole('listitem').first()).toHaveText('#103 Cache the tiles · running')
    await page.setViewportSize({ width: 1180, height: 400 })
    await picture('tab')
    expect(tutorial.blocksLeft()).toEqual([])
  },
)
