import { expect, test } from 'vitest'
import { bridgeReference } from './bridge-reference.ts'

test('the reference in docs/ matches the method table', () =>
  expect(bridgeReference()).toMatchFileSnapshot('../docs/bridge-reference.md'))
