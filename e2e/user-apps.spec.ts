import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { createRepo } from '../src/server/forge/samples/history.ts'
import { createGate } from '../test-support/site.ts'
import { ATLAS, expect, tabLink, test } from './support/fixtures.ts'
import { addUserApp, logOf, logs, RED, RED_CSS } from './support/user-apps.ts'

const userTest = test.extend({ addUserApp })

userTest(
  'scripts run once, in order, for their user alone, and a stalled app delays no other',
  async ({ page, addUserApp, sites, signIn }) => {
    const first = createGate()
    await addUserApp('ordered', { '1.js': first.hold(logs('first')), '2.js': logs('second') })
    await addUserApp('other', { 'a.js': logs('other'), 'a.css': RED_CSS })
    await page.goto(ATLAS, { waitUntil: 'commit' })
    await expect.poll(() => logOf(page)).toEqual(['other'])

    first.open()
    await tabLink(page, 'Commits').click()
    await expect.poll(() => logOf(page)).toEqual(['other', 'first', 'second'])
    await expect(page.locator('body')).toHaveCSS('color', RED)
    expect(sites.requests().map(({ url }) => new URL(url).search)).toEqual(
      Array(4).fill('?username=maintainer'),
    )

    await signIn('contributor')
    await page.goto('/maintainer')
    await expect(page.getByRole('link', { name: 'atlas' })).toBeVisible()
    expect(sites.requests()).toHaveLength(4)
  },
)

userTest('a user app can live in a repository on the host', async ({ page, oriel, signIn }) => {
  const commits = [
    {
      author: 'maintainer',
      message: 'Add',
      date: new Date(),
      files: { 'bb.js': logs('raw'), 'bb.css': RED_CSS },
    },
  ]
  await createRepo(join(oriel.dataDir, 'repos/maintainer/themes.git'), { isPublic: true, commits })
  const raw = `${oriel.url}/maintainer/themes/raw/main`
  await oriel.maintainer.post(
    '/apps',
    `<app><slug>t</slug><name>T</name><user><script url="${raw}/bb.js"/><css url="${raw}/bb.css"/></user></app>`,
  )
  await oriel.contributor.put('/me/apps/t')
  await signIn('contributor')

  await page.goto('/')
  await expect(page.locator('body')).toHaveCSS('color', RED)
  await expect.poll(() => logOf(page)).toEqual(['raw'])
})

userTest(
  'turning one off removes its CSS and runs its clean-up, or offers a reload',
  async ({ page, addUserApp }) => {
    await addUserApp('tidy', {
      'a.css': RED_CSS,
      'a.js': `Oriel.userApp(() => { ${logs('start')}; return () => ${logs('clean')} })`,
    })
    await addUserApp('messy', { 'a.js': 'window.mess = true' })
    await page.goto('/-/settings/apps')
    await expect.poll(() => logOf(page)).toEqual(['start'])

    await page.getByRole('switch', { name: 'tidy app' }).click()
    await expect(page.locator('body')).not.toHaveCSS('color', RED)
    expect(await logOf(page)).toEqual(['start', 'clean'])
    await expect(page.getByRole('button', { name: 'Reload' })).toHaveCount(0)

    await page.getByRole('switch', { name: 'messy app' }).click()
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name: 'Reload' }).click(),
    ])
    expect(await page.evaluate(() => window.mess)).toBeUndefined()
  },
)

userTest(
  'scripts hear of page changes, and one that throws harms nothing',
  async ({ page, addUserApp }) => {
    await addUserApp('broken', { 'a.js': 'Oriel.userApp(() => { throw new Error("Deliberate") })' })
    await addUserApp('a', {
      'a.js': `${logs('ready')}; addEventListener('oriel:page', ({ detail }) => log.push(detail.path))`,
    })
    await page.goto(ATLAS)
    await expect.poll(() => logOf(page)).toEqual(['ready'])
    await tabLink(page, 'Commits').click()
    await expect.poll(() => logOf(page)).toEqual(['ready', `${ATLAS}/-/commits`])
  },
)

userTest('a script runs only if it matches its integrity hash', async ({ page, addUserApp }) => {
  const shared = (body) => ({ body, headers: { 'access-control-allow-origin': '*' } })
  const integrity = `sha384-${createHash('sha384').update(logs('genuine')).digest('base64')}`
  await addUserApp('genuine', { 'a.js': shared(logs('genuine')) }, { 'a.js': { integrity } })
  await addUserApp('altered', { 'a.js': shared(logs('altered')) }, { 'a.js': { integrity } })
  await page.goto('/')

  await expect(page.getByRole('alert')).toContainText('altered app could not load')
  await expect.poll(() => logOf(page)).toEqual(['genuine'])
})

userTest(
  'assets that met an outage arrive later, with one message each',
  async ({ page, addUserApp }) => {
    const afterOutage = (body) => {
      const answers = [{ status: 503 }, { status: 503 }]
      return () => answers.shift() ?? body
    }
    await addUserApp('a', { 'a.js': afterOutage(logs('ran')), 'a.css': afterOutage(RED_CSS) })
    await page.goto('/')

    await expect(page.getByRole('alert')).toHaveCount(2)
    await expect.poll(() => logOf(page)).toEqual(['ran'])
    await expect(page.locator('body')).toHaveCSS('color', RED)
    await expect(page.locator('link[href*="/a.css"]')).toHaveCount(1)
  },
)

userTest('safe mode and the sign-in page load none', async ({ page, addUserApp, sites }) => {
  await addUserApp('a', { 'a.js': logs('ran'), 'a.css': RED_CSS })
  await page.goto('/-/sign-in')
  await expect(page.getByRole('button', { name: 'Continue as maintainer' })).toBeVisible()

  await page.goto(`${ATLAS}?safe=1`)
  await page.getByRole('link', { name: 'Manage them' }).click()
  await expect(page.getByRole('switch', { name: 'a app' })).toBeChecked()
  await expect(page.getByText('No user apps are loaded')).toBeVisible()
  expect(sites.requests()).toEqual([])
})

userTest(
  'the consent screen says that a user app has the user’s full rights',
  async ({ page, signIn }) => {
    await signIn('contributor')
    await page.goto('/-/settings/apps')
    await page.getByRole('searchbox').fill('paper')
    await page.getByRole('button', { name: 'Paper' }).click()
    await expect(page.getByRole('dialog')).toContainText('with your full rights')
  },
)

userTest('the page’s policy blocks a script that nobody enabled', async ({ page }) => {
  await page.goto('/')
  const blocked = page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
          resolve(effectiveDirective),
        )
        document.body.insertAdjacentHTML(
          'beforeend',
          '<img src="data:," onerror="window.ran = true">',
        )
      }),
  )
  expect(await blocked).toBe('script-src-attr')

  const answer = page.evaluate(
    () =>
      new Promise((resolve, reject) => {
        const worker = new Worker(URL.createObjectURL(new Blob(['postMessage("ran")'])))
        worker.onmessage = ({ data }) => resolve(data)
        worker.onerror = reject
      }),
  )
  expect(await answer).toBe('ran')
})
