import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRepo } from '../src/server/forge/samples/history.ts'
import { seriousViolationsIn } from './support/accessibility.ts'
import { ATLAS, contentOf, expect, test } from './support/fixtures.ts'

const FILES = '/maintainer/sheets/-/files'

/** Makes a private repository with the viewer enabled. */
async function addSheets(demo, files) {
  await createRepo(join(demo.dataDir, 'repos/maintainer/sheets.git'), {
    commits: [{ author: 'maintainer', message: 'Start', date: new Date(), files }],
  })
  await demo.maintainer.put('/repos/maintainer/sheets/apps/csv')
}

function partsOf(page) {
  const viewer = contentOf(page, 'csv/table')
  return {
    viewer,
    status: viewer.getByRole('status'),
    alert: viewer.getByRole('alert'),
    selected: viewer.getByRole('gridcell', { selected: true }),
    header: (name) => viewer.getByRole('columnheader', { name }),
    cellsOf: (row) => viewer.getByRole('row').nth(row).getByRole('gridcell'),
  }
}

test('the demo’s CSV file is a table for the keyboard, which shows a long cell whole', async ({
  page,
}) => {
  const { viewer, status, selected, header } = partsOf(page)
  await page.goto(`${ATLAS}/-/files/data/places.csv`)
  await expect(status).toHaveText('33 rows, 7 columns')

  await viewer.getByLabel('Header row').focus()
  for (const key of ['Tab', 'ArrowRight', 'ArrowRight', 'Enter', 'Enter'])
    await page.keyboard.press(key)
  await expect(header('Latitude')).toHaveAttribute('aria-sort', 'descending')
  for (const key of ['ArrowDown', 'End']) await page.keyboard.press(key)
  await expect(selected).toContainText('The northernmost place here. ↵')
  await expect(viewer.getByLabel('Selected cell').getByText('at the equator.')).toBeInViewport()

  await page.emulateMedia({ colorScheme: 'dark' })
  await expect(viewer.locator('html')).toHaveCSS('color-scheme', 'dark')
  const frame = await (await viewer.owner().elementHandle()).contentFrame()
  expect(await seriousViolationsIn(frame)).toEqual([])
})

test('it sorts, filters and reaches the end of long and wide files', async ({
  page,
  demo,
  signIn,
}) => {
  // These rows are higher than the viewer lets an element be.
  const rows = Array.from({ length: 250_000 }, (_, index) => `Plot ${index};${index},5`)
  const columns = Array.from({ length: 3000 }, (_, index) => index)
  await addSheets(demo, {
    'long.csv': `Plot;Area\r\n${rows.join('\r\n')}`,
    'wide.tsv': `${columns.join('\t')}\n${columns.join('\t')} <b>bold</b>`,
  })
  await signIn('maintainer')
  const { viewer, status, selected, header, cellsOf } = partsOf(page)
  await page.goto(`${FILES}/long.csv`)
  await expect(status).toHaveText('250,000 rows, 2 columns')
  await viewer.locator('#scroller').evaluate((element) => element.scrollTo(0, element.scrollHeight))
  await expect(viewer.getByText('Plot 249999')).toBeInViewport()
  await expect(header('Area')).toBeInViewport()
  expect(await viewer.getByRole('row').count()).toBeLessThan(30)

  await header('Area').dblclick()
  await viewer.getByRole('searchbox').fill('plot 9999,')
  await expect(status).toContainText('25 of 250,000 rows, 2 columns. Sorted by Area, descending')
  await expect(cellsOf(1)).toHaveText(['Plot 249999', '249999,5'])

  await page.goto(`${FILES}/wide.tsv`)
  await viewer.getByRole('grid').press('Control+End')
  await expect(selected).toHaveText('2999 <b>bold</b>')
  await expect(selected).toBeInViewport()
  expect(await cellsOf(1).count()).toBeLessThan(40)
  await viewer.getByLabel('Separator').selectOption('Comma')
  await expect(status).toHaveText('1 row, 1 column')
})

test('a guess can be overruled, and a failure says why', async ({ page, demo, signIn }) => {
  await addSheets(demo, {
    // “Омск” in Windows-1251
    'towns.csv': Buffer.from('Towns;\n\xce\xec\xf1\xea,1;2', 'latin1'),
    'picture.csv': readFileSync('examples/atlas/docs/tiles.png'),
  })
  await signIn('maintainer')
  const { viewer, alert, header, cellsOf } = partsOf(page)
  await page.goto(`${FILES}/towns.csv`)
  await viewer.getByLabel('Header row').fill('2')
  await expect(header('Îìñê,1')).toBeVisible()
  await viewer.getByLabel('Encoding').selectOption('UTF-8')
  await expect(alert).toContainText('Try another encoding.')
  await viewer.getByLabel('Encoding').selectOption('Windows-1251')
  await viewer.getByLabel('Separator').selectOption('Comma')
  await viewer.getByLabel('Header row').fill('0')
  await expect(cellsOf(2)).toHaveText(['Омск', '1;2'])

  await page.route('**/api/v1/bridge/**', (route) => route.abort())
  await page.goto(`${FILES}/picture.csv`)
  await expect(alert).toContainText('The file could not be read. The server cannot be reached.')
  await page.unrouteAll()
  await viewer.getByRole('button', { name: 'Try again' }).click()
  await expect(alert).toContainText('This file is binary')
})
