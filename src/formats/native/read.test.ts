import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readDescriptor } from '../index.ts'

const read = (text, options?) => readDescriptor(Buffer.from(text), options)
const withModule = (fields) =>
  JSON.stringify(
    {
      key: 'a',
      name: 'A',
      modules: [{ type: 'tab', on: 'repo', key: 'm', label: 'M', url: 'page.html', ...fields }],
    },
    null,
    2,
  )

test('resolves relative URLs against the descriptor’s own address', () => {
  const { app } = read(withModule({}), { sourceUrl: 'https://a.example/app/oriel-app.json' })
  expect(app.modules[0].url).toBe('https://a.example/app/page.html')
})

test.each([
  [withModule({ type: 'page' }), 6, '"modules[0].type" must be one of'],
  [withModule({ on: undefined }), 5, 'The field "on" of "modules[0]" is missing.'],
  [withModule({ label: 'x'.repeat(129) }), 9, 'over the limit of 128 characters'],
  [withModule({ key: '../up' }), 8, 'only letters, digits'],
  ['{\n"key": "a"\n"name": "A" }', 3, 'comma expected'],
  ['['.repeat(100_000), 1, 'deeper than 64'],
])('names the line and the cause (%#)', (text, line, cause) => {
  const { app, diagnostics } = read(text, { sourceUrl: 'https://a.example/' })
  expect(app).toBeUndefined()
  expect(diagnostics[0]).toMatchObject({ line, message: expect.stringContaining(cause) })
})

test('tells all of its problems at once', () => {
  const when = [{ condition: 'has_fils' }]
  const source = JSON.parse(withModule({ url: 'javascript:x', height: 1, wieght: 1, when }))
  const descriptor = { ...source, name: undefined, hostVersion: { min: '2', max: '1.9' } }
  const { diagnostics } = read(JSON.stringify(descriptor, null, 2))
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '1 missing',
    '9 unsafe-url',
    '10 invalid',
    '11 unknown-field',
    '13 unknown-condition',
    '19 invalid',
  ])
  expect(diagnostics[3].hint).toBe('Did you mean "weight"?')
})

test('an app that is written down is read back unchanged', () => {
  const key = fc.stringMatching(/^\w[\w.-]{0,20}$/)
  const words = fc.string({ unit: 'grapheme', maxLength: 12 }).map((text) => `a${text}z`)
  const url = fc
    .webUrl({ validSchemes: ['https'], withQueryParameters: true })
    .map((u) => new URL(u).href)
  const record = (required, optional) =>
    fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) })
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      record({ condition: key }, { target: key, invert: fc.boolean() }),
      fc.record({
        type: fc.constantFrom('and', 'or'),
        conditions: fc.array(tie('condition'), { maxLength: 2 }),
      }),
    ),
  }))
  const on = fc.constantFrom('repo', 'profile')
  const type = fc.constantFrom('tab', 'panel', 'link', 'file-viewer')
  const module = record(
    { type, on, key, label: words, url: url.map((href) => `${href}#{repository.name}`) },
    { weight: fc.integer(), location: words, when: fc.array(condition, { maxLength: 2 }) },
  )
  const apps = record(
    {
      key: key.filter((text) => !text.includes('__')),
      name: words,
      version: words,
      permissions: fc.subarray(['identity', 'camera']),
      modules: fc.uniqueArray(module, { selector: (m) => m.key, maxLength: 4 }),
      assets: fc.array(fc.record({ type: fc.constantFrom('script', 'style'), url })),
      webhooks: fc.array(
        fc.record({ on, event: words, url, format: fc.constantFrom('json', 'xml') }),
      ),
    },
    {
      description: words,
      icon: url,
      scopes: fc.array(key),
      personal: fc.constantFrom(true, 'only'),
    },
  )
  fc.assert(fc.property(apps, (app) => void expect(read(JSON.stringify(app)).app).toEqual(app)))
})
