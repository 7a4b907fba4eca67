import { expect, test } from 'vitest'
import { imageUrl, linkUrl } from './markdown-urls.ts'

const PLACE = { path: 'c# docs/a.md', pages: '/pages/', raw: '/raw/' }

test.each([
  ['b c.png', '/pages/c%23%20docs/b%20c.png', '/raw/c%23%20docs/b%20c.png'],
  ['/b.png#x', '/pages/b.png#x', '/raw/b.png#x'],
  ['../../../b.png', '/pages/b.png', '/raw/b.png'],
  ['/%2e%2e/b.png?raw=true', '/raw/b.png', '/raw/b.png'],
  ['//a.test/b', 'https://a.test/b', 'https://a.test/b'],
  [
    'https://github.com/a/b/blob/main/c.png',
    'https://github.com/a/b/blob/main/c.png',
    'https://github.com/a/b/raw/main/c.png',
  ],
  ['mailto:a@b.test', 'mailto:a@b.test', undefined],
  ['javascript:x()', undefined, undefined],
  ['data:image/png,a', undefined, undefined],
])('resolves %s', (written, link, image) => {
  expect([linkUrl(written, PLACE), imageUrl(written, PLACE)]).toEqual([link, image])
})

test('outside a repository, a relative address leads nowhere', () => {
  expect([linkUrl('a.md'), imageUrl('/a.png'), linkUrl('#a')]).toEqual([undefined, undefined, '#a'])
})
