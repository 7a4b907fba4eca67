import { expect, test } from 'vitest'
import { checkPayload } from './payload.ts'

const MB = 1024 * 1024
const nested = (depth) => (depth === 0 ? 0 : [nested(depth - 1)])
const failsWith = (code) => expect.objectContaining({ code })

test('accepts JSON, and undefined for an argument that is left out', () => {
  const payload = [null, undefined, true, -1.5, 'é', { list: [{}], missing: undefined }]
  expect(() => checkPayload(payload)).not.toThrow()
})

test.each([
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['a bigint', 1n],
  ['a date', new Date(0)],
  ['a map', new Map()],
  ['bytes', new Uint8Array(1)],
])('refuses %s inside an object', (_, value) => {
  expect(() => checkPayload([{ value }])).toThrow(failsWith('invalid-argument'))
})

test('the limit is 1 MB of UTF-8, and keys count towards it', () => {
  expect(() => checkPayload(['a'.repeat(MB - 16)])).not.toThrow()
  expect(() => checkPayload(['a'.repeat(MB)])).toThrow(failsWith('too-large'))
  expect(() => checkPayload(['é'.repeat(MB / 2)])).toThrow(failsWith('too-large'))
  expect(() => checkPayload({ ['k'.repeat(MB)]: 1 })).toThrow(failsWith('too-large'))
})

test('the limit is 64 levels, which also stops a cycle', () => {
  const cycle = []
  cycle.push(cycle)
  expect(() => checkPayload(nested(64))).not.toThrow()
  expect(() => checkPayload(nested(65))).toThrow(failsWith('invalid-argument'))
  expect(() => checkPayload(cycle)).toThrow(failsWith('invalid-argument'))
})

test('a part counts each time that it is referred to', () => {
  let payload = ['leaf']
  for (let level = 0; level < 50; level++) payload = [payload, payload]
  expect(() => checkPayload(payload)).toThrow(failsWith('too-large'))
})
