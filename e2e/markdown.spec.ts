import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createClone } from '../test-support/git.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, test } from './support/fixtures.ts'

const REPO = '/maintainer/manual'
const FILLER = 'Some words.\n\n'.repeat(40)
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>'

/** The repository is private, so its images load only with the viewer's session. */
const addRepo = (oriel, files) => createClone(join(oriel.dataDir, `repos${REPO}`)).commit(files)

const heading = (page, name) => page.getByRole('heading', { name, exact: true })
const link = (page, name) => page.getByRole('link', { name, exact: true })
const widthOf = (image) => image.evaluate((element) => element.naturalWidth)

test.beforeEach(({ signIn }) => signIn('maintainer'))

test('penpal’s README has its logo in the chosen theme, and its links within the page work', async ({
  page,
  oriel,
}) => {
  const readme = readFileSync('node_modules/penpal/README.md', 'utf8')
  const logo = (colour) => `.github/assets/readme-banner-${colour}.png`
  const png = await page.screenshot({ clip: { x: 0, y: 0, width: 30, height: 10 } })
  addRepo(oriel, { 'README.md': readme, [logo('black')]: png, [logo('white')]: png })
  await page.goto(REPO)

  const image = page.getByRole('img', { name: 'Penpal Logo' })
  const shown = () => image.evaluate((element) => element.currentSrc)
  await expect.poll(() => widthOf(image)).toBe(30)
  expect(await shown()).toContain(logo('black'))
  await page.getByRole('button', { name: 'Theme' }).click()
  await page.getByRole('button', { name: 'Dark' }).click()
  await expect.poll(shown).toContain(logo('white'))

  const targets = await page
    .locator('p a[href^="#"]')
    .evaluateAll((links) =>
      links.map(({ hash }) => document.getElementById(`user-content-${hash.slice(1)}`)?.tagName),
    )
  expect(targets.length).toBeGreaterThan(3)
  expect(targets).not.toContain(undefined)
})

test('a link to a heading works from the page, from another file, with Back and on a cold load', async ({
  page,
  oriel,
}) => {
  addRepo(oriel, {
    'README.md': `[Down](#root) [Guide](docs/guide.md#установка)\n\n${FILLER}# Root\n\n${FILLER}`,
    'docs/guide.md': `${FILLER}<details>\n\n# Установка\n\nA claim[^a]\n\n</details>\n\n${FILLER}[^a]: Its source`,
  })
  await page.goto(REPO)
  await link(page, 'Down').click()
  await expect(heading(page, 'Root')).toBeInViewport()
  await expect(page.locator('#root')).toHaveCount(1)
  await page.goBack()
  await expect(link(page, 'Down')).toBeInViewport()

  await page.evaluate(() => Object.assign(window, { isSameDocument: true }))
  await link(page, 'Guide').click()
  await expect(heading(page, 'Установка')).toBeInViewport()
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true)
  await link(page, '1').click()
  await expect(page.getByText('Its source')).toBeInViewport()
  await link(page, 'Back to reference 1').click()
  await expect(link(page, '1')).toBeFocused()
  await expect(page.getByText('Its source')).not.toBeInViewport()

  await page.goto(`${REPO}#readme`)
  await expect(page.locator(':focus')).toContainText('Down Guide')
  await page.goto('/')
  await page.goto(`${REPO}#root`)
  await expect(heading(page, 'Root')).toBeInViewport()
  await page.evaluate(() => scrollTo(0, 0))
  await link(page, 'Down').click()
  await expect(heading(page, 'Root')).toBeInViewport()
})

test('the README is the one that GitHub shows, and each folder shows its own', async ({
  page,
  oriel,
}) => {
  const clone = createClone(join(oriel.dataDir, `repos${REPO}`))
  mkdirSync(join(clone.folder, 'linked'))
  symlinkSync('../README.md', join(clone.folder, 'linked/README.md'))
  clone.commit({
    'README.md': '# In the root',
    '.github/README.md': [
      '<h1 align="center" onclick="alert(1)">Manual :tada:</h1>',
      '![Near](near.svg?raw=true#gh-light-mode-only) ![Dark](near.svg#gh-dark-mode-only)',
      '<a href="/docs"><img src="/art/far.svg" width="80" alt="Far"></a> [Deep](../deep) [Linked](../linked)',
      '> [!WARNING]\n> 1<br>2',
      '- [x] Written',
    ].join('\n\n'),
    '.github/near.svg': SVG,
    'art/far.svg': SVG,
    'docs/README.rst': 'Title\n=====\n\n*As it is*',
    'deep/README.md': `${'>'.repeat(100)} Far down`,
  })
  await page.goto(REPO)
  await expect(heading(page, '.github/README.md')).toBeVisible()
  await expect(heading(page, 'Manual 🎉')).toHaveCSS('text-align', /center/)
  for (const name of ['Near', 'Far'])
    await expect.poll(() => widthOf(page.getByAltText(name))).toBe(40)
  await expect(page.getByAltText('Far')).toHaveCSS('width', '80px')
  await expect(page.getByAltText('Dark')).toBeHidden()
  await expect(page.getByRole('note')).toHaveText(/^Warning\s+1\n2$/, { useInnerText: true })
  await expect(page.getByRole('checkbox')).toBeChecked()
  await expectAccessible(page)

  await link(page, 'Far').click()
  await expect(heading(page, 'docs/README.rst')).toBeVisible()
  await expect(page.getByText('===== *As it is*')).toBeVisible()
  await page.goBack()
  await link(page, 'Deep').click()
  await expect(page.getByText('This is shown as plain text')).toBeVisible()
  await page.goBack()
  await link(page, 'Linked').click()
  await expect(heading(page, 'In the root')).toBeVisible()
})
