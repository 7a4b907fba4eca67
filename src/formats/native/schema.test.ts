import { readdirSync, readFileSync } from 'node:fs'
import Ajv from 'ajv'
import { expect, test } from 'vitest'
import { read, SAMPLES } from '../../../test-support/descriptors.ts'
import { CONDITION_NAMES } from '../../model/evaluate.ts'
import { CONDITION_HELP } from './condition-help.ts'
import { nativeJsonSchema } from './schema.ts'

const isValid = new Ajv({ strict: false, logger: false }).compile(nativeJsonSchema())
const examples = readdirSync('examples', { recursive: true }).filter((path) =>
  path.endsWith('oriel-app.json'),
)
const native = JSON.parse(SAMPLES.native)
const withModule = (fields) => ({ ...native, modules: [{ ...native.modules[0], ...fields }] })

test('admits the examples, and what every format is read into', () => {
  const descriptors = [
    { $schema: 'x', key: 'a', name: 'A' },
    ...examples.map((path) => JSON.parse(readFileSync(`examples/${path}`, 'utf8'))),
    ...Object.values(SAMPLES).map((text) => read(text).app),
  ]
  for (const descriptor of descriptors) expect(isValid(descriptor) || isValid.errors).toBe(true)
})

test('explains every condition to an editor', () => {
  expect(CONDITION_HELP.flatMap(([names]) => names).toSorted()).toEqual(CONDITION_NAMES.toSorted())
  expect(JSON.stringify(nativeJsonSchema())).toContain('The viewer is signed in.')
})

test.each([
  { ...native, key: undefined },
  { ...native, permissions: ['everything'] },
  withModule({ type: 'page' }),
  withModule({ wehn: [] }),
  withModule({ when: [{ type: 'or', conditions: [{ condition: 'is_binary', invret: true }] }] }),
])('refuses what a strict reading refuses (%#)', (descriptor) => {
  expect([isValid(descriptor), read(descriptor, { strict: true }).app]).toEqual([false, undefined])
})
