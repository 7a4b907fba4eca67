import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createClone } from '../test-support/git.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, tabLink, test } from './support/fixtures.ts'

const REPO = '/maintainer/files'
const FILES = `${REPO}/-/files`

/** A bitmap of one row of transparent pixels. */
function bitmap(width) {
  const bytes = Buffer.alloc(54 + width * 4)
  bytes.write('BM')
  const fields = { 2: bytes.length, 10: 54, 14: 40, 18: width, 22: 1, 26: 0x200001 }
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset))
  return bytes
}

/** The repository is private, so its owner signs in. */
test.beforeEach(({ signIn }) => signIn('maintainer'))
const cloneIn = (oriel) => createClone(join(oriel.dataDir, `repos${REPO}`))

const lineNumber = (page, line) => page.locator(`[aria-label="Line ${line}"]`)
const markedLines = (page) =>
  page
    .locator('pre [aria-current=true]')
    .evaluateAll((links) => links.map(({ dataset }) => Number(dataset.line)))
const viewButton = (page, name) => page.getByRole('button', { name, exact: true })

test('lines are linked to, marked and scrolled to', async ({ page, oriel }) => {
  const lines = Array.from({ length: 2000 }, (_, index) => `\t// Step ${index + 1}`)
  lines[1499] = `const target = '<b>${'wide '.repeat(200)}</b>'`
  cloneIn(oriel).commit({ 'steps.ts': lines.join('\r\n') })
  const topOf = async (locator) => (await locator.boundingBox()).y

  await page.goto(`${FILES}/steps.ts#L1500-L1501`)
  const keyword = page.locator('[data-token=keyword]')
  await expect(keyword).toBeInViewport()
  await expect.poll(() => markedLines(page)).toEqual([1500, 1501])
  expect(Math.abs((await topOf(keyword)) - (await topOf(lineNumber(page, 1500))))).toBeLessThan(5)

  await test.step('a click and a shift-click pick lines, and the page stays still', async () => {
    const top = await topOf(keyword)
    await lineNumber(page, 1505).click()
    await lineNumber(page, 1503).click({ modifiers: ['Shift'] })
    await expect(page).toHaveURL(/#L1503-L1505$/)
    expect(await markedLines(page)).toEqual([1503, 1504, 1505])
    expect(await topOf(keyword)).toBe(top)
  })

  await test.step('the numbers are one tab stop, with arrow keys inside', async () => {
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await expect(page).toHaveURL(/#L1504$/)
    await expect(page.locator('pre a:not([tabindex="-1"])')).toHaveCount(1)
  })

  await test.step('a new fragment and Back both scroll', async () => {
    await page.evaluate(() => {
      scrollTo(0, 0)
      location.hash = '#L1999-L9999'
    })
    await expect(lineNumber(page, 2000)).toBeInViewport()
    expect(await markedLines(page)).toEqual([1999, 2000])
    await page.goBack()
    await expect(lineNumber(page, 1504)).toBeInViewport()
  })

  await test.step('a selection holds the text and no numbers', async () => {
    const selected = await page.locator('pre').evaluate((pre) => {
      getSelection().selectAllChildren(pre)
      return getSelection().toString()
    })
    expect(selected.trimEnd()).toBe(lines.join('\n'))
  })
})

test('the highlighter loads only for code, and its failures leave the text', async ({
  page,
  oriel,
}) => {
  cloneIn(oriel).commit({
    'README.md': '# No code here',
    'notes.txt': 'Plain words',
    'main.rs': 'fn main() {}',
    // The time that this grammar takes grows with the square of the text's length.
    'slow.cs': 'a '.repeat(200_000),
    Makefile: '# Build\nall: $(OUT)\n\techo "done"\n',
  })
  const fetched = []
  page.on('request', (request) => {
    const name = /\/assets\/(highlight|rust|csharp|makefile)-/.exec(request.url())?.[1]
    if (name && !fetched.includes(name)) fetched.push(name)
  })
  async function open(name) {
    await tabLink(page, 'Overview').click()
    await page.getByRole('link', { name, exact: true }).first().click()
    await expect(lineNumber(page, 1)).toBeVisible()
  }
  const tokens = page.locator('[data-token]')

  await page.clock.install()
  await page.goto(REPO)
  await expect(page.getByText('No code here')).toBeVisible()
  await open('notes.txt')
  expect(fetched).toEqual([])

  await test.step('a grammar that cannot be fetched', async () => {
    await page.context().route('**/assets/rust-*', (route) => route.abort(), { times: 1 })
    const started = page.waitForEvent('worker')
    const ended = started.then((worker) => new Promise((resolve) => worker.on('close', resolve)))
    await open('main.rs')
    await ended
    await expect(page.locator('pre')).toHaveText('fn main() {}')
    await expect(tokens).toHaveCount(0)
  })

  await test.step('a grammar that runs away', async () => {
    const started = page.waitForEvent('worker')
    await open('slow.cs')
    await started
    await open('Makefile')
    await expect(async () => {
      await page.clock.fastForward(5000)
      await expect(tokens.first()).toHaveText('# Build', { timeout: 2000 })
    }).toPass({ timeout: 30_000 })
  })
  expect(fetched).toEqual(['highlight', 'rust', 'csharp', 'makefile'])
  await lineNumber(page, 2).click()
  await expectAccessible(page)
})

test('images, documents and other files', async ({ page, oriel, apps }) => {
  const clone = cloneIn(oriel)
  writeFileSync(Buffer.from(join(clone.folder, 'café.bmp'), 'latin1'), bitmap(3))
  clone.commit({
    '100% #1?\n.BMP': bitmap(4000),
    'logo.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.ran = 1"/>',
    'broken.png': Buffer.alloc(600_000),
    'data.bin': Buffer.alloc(2500),
    'guide.md': '# Guide\n\nText\n',
    'table.tsv': 'a\tb\n1\t2\n',
    empty: '',
  })
  const open = (name) => page.getByRole('link', { name }).click()
  const widthOfImage = () => page.locator('figure img').evaluate((image) => image.naturalWidth)
  await apps.add('a', {
    target: `repos${REPO}`,
    modules: [{ type: 'file-viewer', label: 'Table', extensions: ['tsv'] }],
  })

  await test.step('a link to a line opens the source in place of an app’s viewer', async () => {
    await page.goto(`${FILES}/table.tsv#L2`)
    await expect(viewButton(page, 'Source')).toHaveAttribute('aria-pressed', 'true')
    expect(await markedLines(page)).toEqual([2])
    await expect(lineNumber(page, 3)).toHaveCount(0)
    await page.getByRole('button', { name: 'Table' }).click()
    await expect(page.locator('#root iframe')).toBeVisible()
    await expect(page).toHaveURL(/table\.tsv$/)
  })

  await test.step('and in place of a document', async () => {
    await page.goto(`${FILES}/guide.md#L3`)
    await expect.poll(() => markedLines(page)).toEqual([3])
    await viewButton(page, 'Preview').click()
    await expect(page.getByRole('heading', { name: /Guide/ })).toBeVisible()
    await page.goBack()
    await expect(page.locator('pre')).toContainText('# Guide')
  })

  await page.goto(FILES)
  for (const [name, width] of [
    ['100% #1?', 4000],
    ['caf%E9.bmp', 3],
    ['logo.svg', 9],
  ]) {
    await open(name)
    await expect.poll(widthOfImage).toBe(width)
    expect((await page.locator('figure img').boundingBox()).width).toBeLessThan(1280)
    await page.goBack()
  }
  await page.goForward()
  await viewButton(page, 'Code').click()
  await expect(page.locator('[data-token=name]')).toHaveText('svg')
  expect(await page.evaluate(() => window.ran)).toBeUndefined()

  for (const [name, message] of [
    ['broken.png', /This image could not be shown.*Open the raw file \(585\.9 kB\)/],
    ['data.bin', /This file is not shown here.*It is binary\. Open the raw file \(2\.4 kB\)/],
    ['empty', /This file is empty/],
  ]) {
    await page.goBack()
    await open(name)
    await expect(page.locator('#root')).toContainText(message)
  }
})
