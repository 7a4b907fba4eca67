import { expect, test } from 'vitest'
import { rethrow } from './errors.ts'

test.each([
  ['CONNECTION_DESTROYED', 'disconnected'],
  ['CONNECTION_TIMEOUT', 'timeout'],
  ['TRANSMISSION_FAILED', 'invalid-argument'],
  ['permission-denied', 'permission-denied'],
  [undefined, 'internal'],
])('the code %s becomes %s', async (given, code) => {
  const failure = Object.assign(new Error('It failed.'), { code: given })
  const error = await Promise.reject(failure)
    .catch(rethrow)
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(Error)
  expect(error).toMatchObject({ name: 'OrielError', code, message: 'It failed.' })
})
