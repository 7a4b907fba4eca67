import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_SECRET_LENGTH } from '../../../model/limits.ts'
import { readAnswer } from './answer.ts'
import { createScrubber } from './scrub.ts'

const json = (text) => JSON.stringify(text).slice(1, -1)
const unitOf = (character) => character.charCodeAt(0).toString(16).padStart(4, '0')
const ENCODINGS = {
  plain: (text) => text,
  json,
  'json twice': (text) => json(json(text)),
  php: (text) => json(text).replaceAll('/', '\\/'),
  go: (text) => text.replace(/[^\w]/g, (found) => `\\u${unitOf(found)}`),
  url: encodeURIComponent,
  'url twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  form: (text) => new URLSearchParams({ k: text }).toString().slice(2),
  html: (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll("'", '&#x27;'),
  hex: (text) => Buffer.from(text).toString('hex'),
  upper: (text) => text.toUpperCase(),
}
const secret = fc
  .string({ unit: fc.constantFrom(...'abXY09/+=&<"\'\\% .é😀'), minLength: 6, maxLength: 24 })
  .map((middle) => `k${middle}z`)

test.each(Object.entries(ENCODINGS))('a secret is found as %s', (_, encode) => {
  fc.assert(
    fc.property(secret, (value) => {
      expect(createScrubber([value])(`(${encode(value)})`)).toBe('([secret])')
    }),
    { numRuns: 25 },
  )
})

test.each(['base64', 'base64url'])('a secret is found at any offset in %s', (alphabet) => {
  for (const before of ['', 'a', 'ab', 'Bearer ']) {
    const encoded = Buffer.from(`${before}sk-???>>>-12345678:`).toString(alphabet)
    const scrubbed = createScrubber(['sk-???>>>-12345678'])(encoded)
    expect(scrubbed).toMatch(/^.{0,10}\[secret\].{0,4}$/)
  }
})

test('a secret that holds another goes whole, and other text stays', () => {
  const scrub = createScrubber(['key-one', 'key-one-and-more'])
  expect(scrub('key-one-and-more, key-one, key-on')).toBe('[secret], [secret], key-on')
})

test('a token of the greatest length is found', () => {
  const longest = 'abcdefghijklmn+/'.repeat(MAX_SECRET_LENGTH / 16)
  expect(createScrubber([longest])(`(${encodeURIComponent(longest)})`)).toBe('([secret])')
})

test('a search that would stall the server gives no answer at all', async () => {
  const response = {
    status: 200,
    headers: {},
    body: [Buffer.from('\\'.repeat(1_000_000))].values(),
  }
  const reading = readAnswer(response, { method: 'GET', secrets: [`${'\\'.repeat(100)}x`] })
  await expect(reading).rejects.toThrow('takes too long to search')
})
