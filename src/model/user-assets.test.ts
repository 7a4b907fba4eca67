import { expect, test } from 'vitest'
import { appliesTo } from './user-assets.ts'

test.each([
  [undefined, '/anything', true],
  [['/a/b'], '/a/b', true],
  [['/a/b'], '/a/bc', false],
  [['/x', '/a/*'], '/a/b/c', true],
  [['/*/-/commits'], '/a/b/-/commits', true],
  [['/a*a'], '/a', false],
  [['/a.b'], '/axb', false],
])('%j on %s: %s', (pages, path, expected) => expect(appliesTo({ pages }, path)).toBe(expected))
