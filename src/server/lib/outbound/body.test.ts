import { createHash, randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { create } from 'tar'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { resolveNothing, startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { createOutbound } from './client.ts'

const TEXT = Buffer.from(randomBytes(20_000).toString('hex'))
const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex')

async function fetchEncoded(encoding, body, { path = 'file', ...call } = {}) {
  const sites = await startSites(onTestFinished)
  const outbound = createOutbound('loopback', resolveNothing)
  onTestFinished(outbound.close)
  const url = sites.serve(`a/${path}`, { headers: { 'content-encoding': encoding }, body })
  return hashOf(await outbound.call(url, call, (answer) => buffer(answer.body)))
}

test.each([
  ['gzip', gzipSync(TEXT)],
  ['X-GZIP', gzipSync(TEXT)],
  ['deflate', deflateSync(TEXT)],
  ['deflate', deflateRawSync(TEXT)],
  ['br', brotliCompressSync(TEXT)],
  ['gzip, br', brotliCompressSync(gzipSync(TEXT))],
  [['deflate', 'identity, gzip'], gzipSync(deflateSync(TEXT))],
  ['UTF-8', TEXT],
])('Content-Encoding: %s is read', async (encoding, body) => {
  expect(await fetchEncoded(encoding, body)).toBe(hashOf(TEXT))
})

test('an empty body needs no decoding', async () => {
  expect(await fetchEncoded('br', '')).toBe(hashOf(''))
})

test('the limit is on the decoded bytes, and on each layer between', async () => {
  const limit = { maxBytes: TEXT.length }
  expect(await fetchEncoded('gzip', gzipSync(TEXT), limit)).toBe(hashOf(TEXT))
  const manyEmptyFiles = Buffer.concat(Array(5000).fill(gzipSync('')))
  for (const [encoding, body] of [
    ['gzip', gzipSync(`${TEXT}x`)],
    ['gzip, gzip', gzipSync(gzipSync(Buffer.alloc(20_000_000)))],
    ['gzip, gzip', gzipSync(manyEmptyFiles)],
  ])
    await expect(fetchEncoded(encoding, body, limit)).rejects.toMatchObject({ code: 'too-large' })
})

test.each([
  ['gzip', 'is not valid gzip', TEXT],
  ['gzip', 'unexpected end of file', gzipSync(TEXT).subarray(0, -20)],
  ['br', 'is not valid br', gzipSync(TEXT)],
  ['compress', 'compress, which is not supported', TEXT],
  ['gzip,'.repeat(6), 'over 5 layers', TEXT],
])('Content-Encoding: %s is refused with "%s"', async (encoding, cause, body) => {
  await expect(fetchEncoded(encoding, body)).rejects.toThrow(cause)
})

test('an archive arrives as the file that was published, however it is labelled', async () => {
  const cwd = scratchFolder(onTestFinished)
  writeFileSync(join(cwd, 'text'), TEXT)
  const tar = await create({ cwd }, ['text']).concat()
  const tarGz = gzipSync(tar)

  expect(await fetchEncoded('gzip', tarGz, { path: 'a.tar.gz' })).toBe(hashOf(tarGz))
  expect(await fetchEncoded('gzip', gzipSync(tarGz), { path: 'a.tar.gz' })).toBe(hashOf(tarGz))
  expect(await fetchEncoded('gzip', tarGz, { path: 'a.tar' })).toBe(hashOf(tar))
})

test('a gzipped descriptor behind a password is registered, and the password is not kept', async () => {
  const { maintainer, anonymous } = await startEmptyRegistry(onTestFinished)
  const sites = await startSites(onTestFinished)
  const app = tabApp('zipped')
  app.modules[0].url = 'tab.html'
  const zipped = { headers: { 'content-encoding': 'gzip' }, body: gzipSync(JSON.stringify(app)) }
  const url = sites.serve('a/oriel-app.json', ({ headers }) =>
    headers.authorization === `Basic ${btoa('me:hunter2')}` ? zipped : { status: 401 },
  )
  const register = (who) => maintainer.post(`/apps?source=${url.replace('//', `//${who}@`)}`)

  expect((await register('you:hunter2')).body.detail).toMatch(/^(?!.*hunter2).*401/)
  expect((await register('me:hunter2')).status).toBe(201)
  const { body } = await anonymous.get('/apps/zipped')
  expect(body.modules[0].url).toBe(`${sites.origin('a')}/tab.html`)
  expect(JSON.stringify(body)).not.toContain('hunter2')
})
