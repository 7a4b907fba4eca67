import fc from 'fast-check'
import { expect, test } from 'vitest'
import { read, SAMPLES, verdicts } from '../../test-support/descriptors.ts'
import { Diagnostic } from '../model/diagnostic.ts'
import { FORMATS } from './index.ts'

const nested = (depth) =>
  `{"key":"a","name":"A","x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`

test.each([
  ['over 2 MB', ' '.repeat(2 * 1024 * 1024 + 1), 'too-large'],
  ['too many values', `[${'1,'.repeat(50_001)}1]`, 'too-large'],
  ['too many elements', `<app>${'<a/>'.repeat(50_001)}</app>`, 'too-large'],
  ['long Python', `bzr_x = 1\n${'#'.repeat(66_000)}`, 'too-large'],
  ['deep JSON', nested(65), 'too-deep'],
  ['deep XML', `${'<app>'.repeat(65)}${'</app>'.repeat(65)}`, 'too-deep'],
  ['XML deeper than the stack', '<app>'.repeat(40_000), 'too-deep'],
  ['deep Python', `bzr_x = ${'['.repeat(65)}${']'.repeat(65)}`, 'too-deep'],
  ['an entity', '<!DOCTYPE app [<!ENTITY a "b">]><app>&a;</app>', 'entity'],
  ['nothing', ' \n', 'unknown-format'],
  ['a web page', '<!DOCTYPE html><html><br></html>', 'unknown-format'],
  ['a code block', '```python\nbzr_plugin_name = "a"\n```', 'unknown-format'],
  ['prose', 'Not found', 'unknown-format'],
  ['other JSON', '[1]', 'unknown-format'],
  ['an archive', Buffer.from([0x1f, 0x8b, 8, 0, 0, 0]), 'encoding'],
  ['a template', '{{define "x"}}{"key": "a"}{{end}}', 'unfilled-template'],
  ['an XML template', '<info><id><%= id %></id></info>', 'unfilled-template'],
])('%s is refused for that one cause', (_, source, code) => {
  expect(verdicts(read(source))).toEqual([`error ${code}`])
})

test('64 levels are allowed', () => expect(read(nested(64)).app.key).toBe('a'))

test.each(['native', 'bitbucket-app', 'connect', 'cozy', 'nextcloud'])(
  '%s cut off at any byte is said to be truncated',
  (format) => {
    const bytes = Buffer.from(SAMPLES[format].trimEnd())
    for (let length = 1; length < bytes.length; length += 1) {
      expect([length, ...verdicts(read(bytes.subarray(0, length)))]).toEqual([
        length,
        'error truncated',
      ])
    }
  },
)

test('Python cut off inside a statement is said to be truncated', () => {
  for (const end of ['(1, 2', "['ord", "setup(name='Caf"]) {
    const text = SAMPLES.bzr.slice(0, SAMPLES.bzr.indexOf(end) + end.length)
    expect(verdicts(read(text))).toEqual(['error truncated'])
  }
})

/** Whatever comes in, there is an app or an error, and the app can be written down and read again. */
function expectSoundReading(source, options = {}) {
  const { app, diagnostics } = read(source, options)
  for (const diagnostic of diagnostics) expect(Diagnostic.parse(diagnostic).hint).toBeTruthy()
  expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!app)
  if (app) expect(read(app)).toMatchObject({ format: 'native', app })
}

const options = fc.record(
  { format: fc.constantFrom(...FORMATS), strict: fc.boolean() },
  { requiredKeys: [] },
)
const RUNS = { numRuns: 400 }

test('no bytes make a reader throw', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200 }), options, expectSoundReading), RUNS)
})

test('nor does damage to a good file', () => {
  const scrap = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...'<>&"\'[]{}(),:=\n'),
  )
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(2000)), fc.nat(12), scrap), { maxLength: 3 })
  const damage = (text, [at, length, inserted]) =>
    text.slice(0, at % text.length) + inserted + text.slice((at % text.length) + length)
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(SAMPLES)), edits, (text, list) =>
      expectSoundReading(list.reduce(damage, text)),
    ),
    RUNS,
  )
})

test('nor does any JSON in the place of any value', () => {
  const slotsIn = (owner) =>
    Object.entries(owner).flatMap(([name, value]) => [
      [owner, name],
      ...(value && typeof value === 'object' ? slotsIn(value) : []),
    ])
  const awkward = fc.constantFrom('', '__proto__', 'constructor', '{a}', 'x'.repeat(3000), [], {
    toString: 1,
  })
  const formats = fc.constantFrom('native', 'connect', 'cozy')
  const values = fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }))
  fc.assert(
    fc.property(formats, fc.noBias(fc.nat()), values, (format, index, value) => {
      const descriptor = JSON.parse(SAMPLES[format])
      const slots = slotsIn(descriptor)
      const [owner, name] = slots[index % slots.length]
      owner[name] = value
      expectSoundReading(descriptor, { format })
    }),
    RUNS,
  )
})
