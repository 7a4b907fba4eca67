import { expect, test } from 'vitest'
import { formatLineRange, parseLineRange } from './line-range.ts'

test.for([
  ['#L12', '#L12'],
  ['#L12-L20', '#L12-L20'],
  ['#L20-L12', '#L12-L20'],
  ['#L12-L12', '#L12'],
  ['#L12-20', '#L12-L20'],
  ['#L12C3-L20C8', '#L12-L20'],
])('%s names the lines %s', ([fragment, lines]) => {
  expect(formatLineRange(parseLineRange(fragment))).toBe(lines)
})

test.for(['', '#L', '#L0', '#L1-', '#L1.5', '#l12', '#License'])(
  '"%s" names no lines',
  (fragment) => {
    expect(parseLineRange(fragment)).toBeUndefined()
  },
)
