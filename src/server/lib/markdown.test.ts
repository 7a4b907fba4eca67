import { expect, test } from 'vitest'
import { parseMarkdown } from './markdown.ts'

test('gives a tree with entities decoded and code left alone', () => {
  expect(parseMarkdown('# A &amp; B\n\n[`&amp;`](x?a&amp;b)')).toEqual([
    { tag: 'h2', children: ['A & B'] },
    {
      tag: 'p',
      children: [{ tag: 'a', url: 'x?a&b', children: [{ tag: 'code', children: ['&amp;'] }] }],
    },
  ])
})

test('keeps the words of raw HTML and none of its markup', () => {
  expect(
    parseMarkdown('<div onclick="x()">Words</div>\n\n<script>x()</script>').join('').trim(),
  ).toBe('Words')
})

test('shows text that nests too deeply as it is', () => {
  const text = `${'>'.repeat(500)} deep`
  expect(parseMarkdown(text)).toEqual([{ tag: 'pre', children: [text] }])
})
