import { readFileSync } from 'node:fs'
import { ATLAS, expect, guestOf, test } from './support/fixtures.ts'

/** Answers every page with the built file as it is, like a CDN in front of the registry. */
const staticHost = () => (c, next) =>
  c.req.header('sec-fetch-dest') === 'document'
    ? c.html(readFileSync('dist/web/index.html', 'utf8'))
    : next()

test.use({ registryOptions: { intercepts: [staticHost] } })

test('the same build asks the registry for its modules, within its own policy', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  const complaints = []
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
  await page.goto(`${ATLAS}/apps/a/main`)

  await guestOf(page, 'a/main')
  expect(complaints).toEqual([])
})
