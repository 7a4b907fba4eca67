import { expect, test } from 'vitest'
import { withTimeLimit } from './time-limit.ts'

test('endless work is stopped', () => {
  expect(() => withTimeLimit(20, () => /(a+)+$/.test(`${'a'.repeat(64)}!`))).toThrow('timed out')
})

test('work that the process slept through gets another turn', () => {
  const sleepsLeft = [Number.POSITIVE_INFINITY, 0]
  const work = () =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, sleepsLeft.shift())
  expect(withTimeLimit(1000, work)).toBe('timed-out')
  expect(sleepsLeft).toEqual([])
})
