import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { frameUrl } from './page.ts'
import { appendQuery } from './query.ts'
import { resolveKeepingPlaceholders } from './url-templates.ts'
import { sharesCookiesWithHost } from './urls.ts'

describe('a frame’s URL', () => {
  const repo = { kind: 'repo', owner: 'evzijst', name: 'foo' }

  test.each([
    ['https://a.example/hw.html', 'https://a.example/hw.html?repo=evzijst/foo'],
    ['https://a.example/?', 'https://a.example/?repo=evzijst/foo'],
    ['https://a.example/?a=b%20c+d&e', 'https://a.example/?a=b%20c+d&e&repo=evzijst/foo'],
    ['https://a.example/?q=why?', 'https://a.example/?q=why?&repo=evzijst/foo'],
    ['https://a.example/#/x?y=1', 'https://a.example/?repo=evzijst/foo#/x?y=1'],
  ])('%s becomes %s', (url, expected) => expect(frameUrl(url, repo)).toBe(expected))

  test('names a profile’s owner twice', () => {
    expect(frameUrl('https://a.example/', { kind: 'profile', owner: 'me' })).toBe(
      'https://a.example/?username=me&repo=me',
    )
  })

  test('keeps every part of any URL, and gains exactly the value given', () => {
    const urls = fc.webUrl({ withQueryParameters: true, withFragments: true })
    fc.assert(
      fc.property(urls, fc.string({ unit: 'grapheme' }), (url, value) => {
        const before = new URL(url)
        const after = new URL(appendQuery(before.href, { repo: value }))
        expect([after.origin, after.pathname, after.hash]).toEqual([
          before.origin,
          before.pathname,
          before.hash,
        ])
        expect(after.search.startsWith(before.search)).toBe(true)
        expect([...after.searchParams]).toEqual([...before.searchParams, ['repo', value]])
      }),
    )
  })
})

test.each([
  ['http://localhost:9/', true],
  ['https://LOCALHOST./', true],
  ['http://127.0.0.1:4000/', true],
  ['http://[::1]:4000/', true],
  ['http://2130706433:4000/', true],
  ['http://127.0.0.1:9/', false],
  ['http://app.localhost:4000/', false],
])('%s shares cookies or a server with localhost:4000: %s', (url, expected) => {
  expect(sharesCookiesWithHost(new URL(url), new URL('http://localhost:4000'))).toBe(expected)
})

test.each([
  ['{a.b}/c d?e={f("g")}#{h}', 'https://a.example/app/{a.b}/c%20d?e={f("g")}#{h}'],
  ['../xmask0x/{a}/{', 'https://a.example/xmask0x/{a}/%7B'],
])('%s keeps its placeholders when it is resolved', (url, expected) => {
  expect(resolveKeepingPlaceholders(url, 'https://a.example/app/')).toBe(expected)
})
