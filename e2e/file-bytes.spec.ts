import { createHash, randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone } from '../test-support/git.ts'
import { expect, guestOf } from './support/fixtures.ts'
import { test as base } from './support/product.ts'

const OWN = 'maintainer/own'
const READER = { target: `repos/${OWN}`, permissions: ['repo:read'] }

/** Adds `own`, a clone that the registry serves as a private repository. */
const test = base.extend({
  own: ({ onEnd }, use) => use(createClone(join(scratchFolder(onEnd), 'own'))),
  registryOptions: ({ registryOptions, own }, use) =>
    use({ ...registryOptions, repoFolders: [{ folder: join(own.folder, '..') }] }),
})

/** Serves some of an npm package's files from an app's site. */
function servePackage(sites, key, folder, names) {
  for (const name of names) {
    const body = readFileSync(join('node_modules', folder, name))
    sites.serve(`${key}/${name.replace('.mjs', '.js')}`, { body })
  }
}

/**
 * A PDF whose page is red on the left and has a word on the right. Its unused bytes make it large
 * enough for a viewer to read it by range.
 */
function drawPdf() {
  const stream = (text) => `<</Length ${text.length}>>\nstream\n${text}\nendstream`
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 6 0 R/Resources<</Font<</F 4 0 R>>>>>>',
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
    stream(' '.repeat(3_000_000)),
    stream('BT /F 18 Tf 110 45 Td (Private) Tj ET 1 0 0 rg 0 0 100 100 re f'),
  ]
  let pdf = '%PDF-1.4\n'
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`
  for (const [index, object] of objects.entries()) {
    table += `${String(pdf.length).padStart(10, '0')} 00000 n \n`
    pdf += `${index + 1} 0 obj\n${object}\nendobj\n`
  }
  return `${pdf}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF\n`
}

test.use({ hasExamples: false })

test('an app reads a private file’s exact bytes, and is told why it cannot read others', async ({
  page,
  apps,
  own,
  signIn,
}) => {
  const path = 'a b/#1 100%?\n.bin'
  const [old, bytes] = [randomBytes(10), randomBytes(2_000_000)]
  const first = own.commit({ [path]: old })
  own.commit({ [path]: bytes })
  await apps.add('a', READER)
  await apps.add('b', { target: READER.target })
  await signIn('maintainer')

  await page.goto(`/${OWN}/apps/a/main`)
  const guest = await guestOf(page, 'a/main')
  const hashes = await guest.evaluate(
    async ([path, revision]) => {
      const blobs = await Promise.all([
        host.readFile(path),
        host.fileUrl(path).then(async (url) => (await fetch(url)).blob()),
        host.readFile(path, { revision }),
      ])
      const hashOf = async (blob) => crypto.subtle.digest('SHA-256', await blob.arrayBuffer())
      return Promise.all(blobs.map(async (blob) => [...new Uint8Array(await hashOf(blob))]))
    },
    [path, first],
  )
  const hashOf = (data) => [...createHash('sha256').update(data).digest()]
  expect(hashes).toEqual([bytes, bytes, old].map(hashOf))
  expect(
    await guest.evaluate(() =>
      Promise.all([host.readFile('absent'), host.fileUrl('a b'), host.readFile(7)].map(codeOf)),
    ),
  ).toEqual(['not-found', 'invalid-argument', 'invalid-argument'])

  await page.getByRole('link', { name: 'b', exact: true }).click()
  const stranger = await guestOf(page, 'b/main')
  expect(
    await stranger.evaluate(() => Promise.all([host.readFile('a'), host.fileUrl('a')].map(codeOf))),
  ).toEqual(['permission-denied', 'permission-denied'])
})

test('an app reads files in another product’s page, and has none on a profile', async ({
  page,
  apps,
  product,
}) => {
  const modules = [{}, { key: 'mine', type: 'panel', on: 'profile' }]
  await apps.add('a', { target: 'accounts/maintainer', permissions: ['repo:read'], modules })
  await product.open(
    '<oriel-tabs repo="maintainer/atlas"></oriel-tabs><oriel-panels profile="maintainer"></oriel-panels>',
  )
  const texts = await (await guestOf(page, 'a/main')).evaluate(async () => {
    const beside = new URL('../package.json', await host.fileUrl('src/tiles.js'))
    return [await (await host.readFile('package.json')).text(), await (await fetch(beside)).text()]
  })
  expect(texts.map((text) => JSON.parse(text).name)).toEqual(['atlas', 'atlas'])

  const panel = await guestOf(page, 'a/mine')
  expect(
    await panel.evaluate(() => Promise.all([host.supports('readFile'), codeOf(host.fileUrl('a'))])),
  ).toEqual([false, 'unsupported'])
})

test('pdf.js draws a private PDF, by range', async ({ page, apps, sites, own, signIn }) => {
  own.commit({ 'docs/plan 1.PDF': drawPdf() })
  servePackage(sites, 'pdf', 'pdfjs-dist/build', ['pdf.min.mjs', 'pdf.worker.min.mjs'])
  const viewer = {
    type: 'file-viewer',
    extensions: ['.pdf'],
    page: apps.guestPage('<canvas></canvas>'),
  }
  await apps.add('pdf', { ...READER, modules: [viewer] })
  const statuses = []
  page.on(
    'response',
    (answer) => answer.url().includes('/v1/files/') && statuses.push(answer.status()),
  )
  await signIn('maintainer')
  await page.goto(`/${OWN}/-/files/docs/plan%201.PDF`)

  const drawn = await (await guestOf(page, 'pdf/main')).evaluate(async () => {
    const pdfjs = await import('/pdf.min.js')
    pdfjs.GlobalWorkerOptions.workerSrc = '/pdf.worker.min.js'
    const { path, revision } = host.context.file
    const url = await host.fileUrl(path, { revision })
    const pdf = await pdfjs.getDocument({ url, disableStream: true, disableAutoFetch: true })
      .promise
    const first = await pdf.getPage(1)
    const canvas = document.querySelector('canvas')
    await first.render({ canvas, viewport: first.getViewport({ scale: 1 }) }).promise
    const { items } = await first.getTextContent()
    return {
      pixel: [...canvas.getContext('2d').getImageData(50, 50, 1, 1).data],
      text: items[0].str,
    }
  })
  expect(drawn).toEqual({ pixel: [255, 0, 0, 255], text: 'Private' })
  expect(statuses).toContain(206)
})

test('Swagger UI follows a private description’s relative $ref, and leaves package.json alone', async ({
  page,
  apps,
  sites,
  own,
  signIn,
}) => {
  const schema = { $ref: '../shared schemas/tile.yaml#/Tile' }
  const responses = { 200: { description: 'A tile', content: { 'application/json': { schema } } } }
  own.commit({
    'package.json': '{ "name": "left alone" }',
    'api/openapi.json': JSON.stringify({
      openapi: '3.0.3',
      info: { title: 'Tiles', version: '1' },
      paths: { '/tile': { get: { responses } } },
    }),
    'shared schemas/tile.yaml':
      'Tile: { type: object, properties: { zoomLevel: { $ref: zoom.yaml } } }',
    'shared schemas/zoom.yaml': '{ type: integer, example: 17 }',
  })
  servePackage(sites, 'api', 'swagger-ui-dist', ['swagger-ui-bundle.js', 'swagger-ui.css'])
  const body = `<link rel="stylesheet" href="swagger-ui.css"><main></main>
    <script src="swagger-ui-bundle.js" charset="utf-8"></script>`
  const viewer = { type: 'file-viewer', patterns: ['openapi.json'], page: apps.guestPage(body) }
  await apps.add('api', { ...READER, modules: [viewer] })
  await signIn('maintainer')
  await page.goto(`/${OWN}/-/files/api/openapi.json`)

  const guest = await guestOf(page, 'api/main')
  await guest.evaluate(async () => {
    const url = await host.fileUrl(host.context.file.path)
    SwaggerUIBundle({ url, dom_id: 'main', docExpansion: 'full' })
  })
  await expect(guest.getByRole('heading', { name: 'Tiles' })).toBeVisible()
  await expect(guest.getByText('"zoomLevel": 17')).toBeVisible()

  const asked = page.waitForResponse(/\/modules\?.*package\.json/)
  await page.goto(`/${OWN}/-/files/package.json`)
  expect((await (await asked).json()).modules).toEqual([])
  await expect(page.getByText('left alone')).toBeVisible()
})
