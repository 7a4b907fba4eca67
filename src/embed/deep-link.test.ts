import { afterEach, expect, test, vi } from 'vitest'
import { linkedTab, linkTo } from './deep-link.ts'

const PAGE = 'https://product.example/site'
const visit = (url) => vi.stubGlobal('location', new URL(url, PAGE))

afterEach(() => vi.unstubAllGlobals())

test.each([
  ['?oriel=notes/main', { id: 'notes/main', route: '/' }],
  ['?a=1&oriel=notes/main/week/12', { id: 'notes/main', route: '/week/12' }],
  ['?oriel=notes', undefined],
  ['#oriel=notes/main', undefined],
  ['', undefined],
])('the query of %j names the tab %j', (url, tab) => {
  visit(url)
  expect(linkedTab('search')).toEqual(tab)
})

test('a link replaces the tab, and keeps the page’s own parameters as they were written', () => {
  visit('?q=a%20b;c&oriel=old/tab&flag#top')
  expect(linkTo('search', 'notes/main')).toBe(`${PAGE}?q=a%20b;c&flag&oriel=notes/main#top`)
  visit('?q=1#line=2')
  expect(linkTo('hash', 'notes/main', '/a')).toBe(`${PAGE}?q=1#line=2&oriel=notes/main/a`)
})

test.each(['/', '/week/12', '/?a=1&b=2+3#end', '/caf%C3%A9'])(
  'the route %s survives a link',
  (route) => {
    for (const part of ['search', 'hash']) {
      visit(PAGE)
      visit(linkTo(part, 'notes/main', route))
      expect(linkedTab(part)).toEqual({ id: 'notes/main', route })
    }
  },
)
