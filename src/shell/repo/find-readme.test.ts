import { expect, test } from 'vitest'
import { findReadme } from './find-readme.ts'

test.each([
  ['README README.de.md README.adoc readme.mkd', 'readme.mkd'],
  ['README.de.md README.rst', 'README.rst'],
  ['README.de.md', 'README.de.md'],
  ['README', 'README'],
  ['README.png readme.js READMEs.md', undefined],
])('among %s, the README is %s', (names, expected) => {
  const files = names.split(' ').map((name) => ({ name, type: 'file' as const, size: 1 }))
  expect(findReadme([{ name: 'README.md', type: 'directory', size: null }, ...files])).toBe(
    expected,
  )
})
