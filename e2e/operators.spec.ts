import { createCaller } from '../test-support/api.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor } from '../test-support/git.ts'
import { ORIEL_BIN, startProgram } from '../test-support/process.ts'
import { tabApp } from '../test-support/registry.ts'
import { runOriel } from '../test-support/serving.ts'
import { PASSWORD, secretOf } from '../test-support/team.ts'
import { contentOf, expect, tabLink, test } from './support/fixtures.ts'
import { PICTURES, takePicture, takesPictures } from './support/pictures.ts'

const COMMITS = ['Start the handbook', 'Describe releases', 'Add the on-call rota', 'Mend a link']

test.use({ baseURL: undefined, viewport: { width: 1180, height: 720 } })

test(
  'the operators’ guide leads from an empty folder to a team’s first app',
  PICTURES,
  async ({ page, onEnd }) => {
    const picture = (name, fullPage = false) => takePicture(`operators-${name}`, page, { fullPage })
    const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click()
    const dialog = page.getByRole('dialog')
    const data = ['--data', scratchFolder(onEnd)]
    const port = takesPictures ? '4000' : '0'
    const server = startProgram(onEnd, [ORIEL_BIN, 'serve', '--port', port, ...data])
    const link = await server.printed(/http:\S+\/-\/setup\S+(?=\n)/)
    const { origin } = new URL(link)
    async function callerFor(name) {
      const { output } = await runOriel(onEnd, 'token', name, ...data)
      return createCaller(origin, { authorization: `Bearer ${output.trim()}` })
    }

    await page.goto(link)
    await page.getByLabel('Username').fill('lead')
    await page.getByLabel('Password').fill(PASSWORD)
    await picture('setup', true)
    await press('Create account')
    await expect(page.getByRole('list', { name: 'Apps' }).getByRole('listitem')).toHaveCount(6)
    await picture('catalog')

    const clone = createClone(scratchFolder(onEnd))
    for (const message of COMMITS) clone.commit({ 'README.md': message }, message)
    const remote = (await remotesFor(await callerFor('lead'), origin))('lead/handbook')
    expect(await clone.push('-o', 'public', remote, 'HEAD')).toMatchObject({ ok: true })

    await page.getByRole('link', { name: 'Insights' }).click()
    await press('Enable…')
    await dialog.getByRole('combobox').selectOption({ label: 'lead/handbook' })
    await press('Enable', dialog)
    await expect(dialog).toBeHidden()
    await page.goto(`${origin}/lead/handbook`)
    await tabLink(page, 'Insights').click()
    await expect(contentOf(page, 'insights/commits').getByText('Mend a link')).toBeVisible()
    await picture('app')

    await press('Account: lead')
    await page.getByRole('link', { name: 'Console' }).click()
    await page.getByLabel('Username (optional)').fill('author')
    await page.getByRole('button', { name: 'Invite' }).dblclick({ delay: 100 })
    const invitation = await page.getByText('/-/join#').textContent()
    await expect(page.getByRole('button', { name: /^Withdraw/ })).toHaveCount(1)
    await picture('people', true)
    await createCaller(origin).post('/join', { secret: secretOf(invitation), password: PASSWORD })

    const author = await callerFor('author')
    const app = tabApp('builds', { name: 'Builds', version: '1.0.0', permissions: ['repo:read'] })
    expect((await author.post('/apps', app)).status).toBe(202)
    await page
      .getByRole('navigation', { name: 'Console' })
      .getByRole('link', { name: 'Apps' })
      .click()
    await press('Review Builds')
    await expect(dialog).toContainText('author has submitted it')
    await picture('review')
    await press('Approve', dialog)
    await expect(dialog).toBeHidden()
    expect((await author.get('/apps/builds')).body.publisher).toBe('author')
  },
)
