import { describe, expect, test } from 'vitest'
import { NEXTCLOUD, read, SAMPLES, verdicts } from '../../test-support/descriptors.ts'

const utf16 = (text) => Buffer.from(text, 'utf16le')
const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1')
const SAVED_AS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Windows-1252': windows1252,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines first': (text) => `\n\n${text}`,
}

describe.each(Object.entries(SAMPLES))('%s', (format, text) => {
  const clean = read(text, { strict: true })

  test('is detected, and faultless', () => {
    expect([clean.format, clean.diagnostics, clean.app.name]).toEqual([format, [], 'Café menu'])
  })

  test.each(Object.entries(SAVED_AS))('gives the same app as %s', (_, save) => {
    expect(read(save(text)).app).toEqual(clean.app)
  })
})

test.each(['native', 'connect', 'cozy'])('%s may have comments and trailing commas', (format) => {
  const text = `// Ours.\n${SAMPLES[format].replace(/\n}$/, ', /* end */\n}')}`
  expect(read(text).app).toEqual(read(SAMPLES[format]).app)
  expect(verdicts(read(text, { strict: true }))).toEqual(
    format === 'native' ? [] : ['error not-plain-json'],
  )
})

test('XML may have comments and CDATA anywhere', () => {
  const text = NEXTCLOUD.replace('Café menu', '<![CDATA[Café]]><!-- <!ENTITY --> menu')
  expect(read(`<!-- Ours. -->\n${text}`).app).toEqual(read(NEXTCLOUD).app)
})

describe('a legacy code page', () => {
  const cyrillic = (text) => windows1252(text.replace('Café menu', '\xcc\xe5\xed\xfe'))

  test('is used if the file names it', () => {
    const declared = NEXTCLOUD.replace('?>', ' encoding="windows-1251"?>')
    expect(read(cyrillic(declared)).app.name).toBe('Меню')
    expect(read(cyrillic(`# coding: cp1251\n${SAMPLES.bzr}`)).app.name).toBe('Меню')
    expect(read(declared).app.name).toBe('Café menu')
  })

  test('is guessed aloud for Western text, and never for another script', () => {
    const guessed = read(windows1252(NEXTCLOUD)).diagnostics
    expect(guessed).toMatchObject([{ line: 4, message: expect.stringContaining('Windows-1252') }])
    expect(read(cyrillic(NEXTCLOUD)).diagnostics).toMatchObject([
      { severity: 'error', code: 'encoding', line: 4 },
    ])
  })
})

test('a stray byte in UTF-8 is refused where it stands', () => {
  const bytes = Buffer.from(NEXTCLOUD)
  bytes[bytes.indexOf('Ltd')] = 0xe9
  expect(read(bytes).diagnostics).toMatchObject([{ severity: 'error', line: 8, column: 19 }])
})
