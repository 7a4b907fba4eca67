import { expect, test } from 'vitest'
import { freeName } from './names.ts'

test('a newcomer’s name may be in any alphabet, but not in two that look alike', () => {
  for (const name of ['редактор', 'editor_編集']) expect(freeName(name, ['admin'])).toBe(name)
  for (const name of ['\u0430dmin', '\u03bfperator'])
    expect(() => freeName(name, ['admin'])).toThrow('cannot mix')
})
