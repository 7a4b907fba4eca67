import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { HOST_VERSION, isWithin } from './version.ts'

test('the host’s version is the package’s', () => expect(HOST_VERSION).toBe(manifest.version))

test.each([
  [{}, true],
  [{ min: '1.10.3', max: '1.10.3' }, true],
  [{ min: '1.9.0' }, true],
  [{ min: '1.10.4' }, false],
  [{ max: '1.9.99' }, false],
  [{ max: '1.10' }, true],
])('1.10.3 within %j is %s', (bounds, expected) => {
  expect(isWithin('1.10.3', bounds)).toBe(expected)
})
