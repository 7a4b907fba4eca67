import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DESK } from '../../../test-support/desk.ts'
import { MAX_DATA_BYTES, MAX_PRODUCT_BYTES } from '../../model/limits.ts'
import { readProduct } from './read.ts'

const textOf = (overrides) => JSON.stringify({ ...DESK, ...overrides }, null, 2)
const read = (text) => readProduct(Buffer.from(text))
const adding = (section, name, value) => ({ [section]: { ...DESK[section], [name]: value } })

/** Expects one error, on the last line that holds `culprit`. */
function expectRefusal(overrides, culprit, code, message) {
  const text = textOf(overrides)
  const line = text.split('\n').findLastIndex((written) => written.includes(culprit)) + 1
  expect(read(text)).toMatchObject({
    product: undefined,
    diagnostics: [{ severity: 'error', code, line, message: expect.stringContaining(message) }],
  })
}

test('a helpdesk’s declaration reads as it is written', () => {
  expect(read(textOf({ $schema: 'oriel-product.schema.json' }))).toEqual({
    product: DESK,
    diagnostics: [],
  })
})

test('a key, a name and one kind are enough', () => {
  const text = '{ "key": "crm", "name": "CRM", "resources": { "account": { "noun": "account" } } }'
  expect(read(text).product).toMatchObject({ origins: [], context: {}, methods: {}, events: {} })
})

test.each([
  ['methods', 'toast', {}, 'built-in method "toast"'],
  ['methods', 'storage.wipe', {}, 'built-in method "storage"'],
  ['methods', 'on', {}, 'built-in method "on"'],
  ['methods', 'then', {}, 'JavaScript’s own "then"'],
  ['methods', 'phone.call', {}, 'JavaScript’s own "call"'],
  ['context', 'theme', {}, 'built-in context key "theme"'],
  ['context', 'constructor', {}, 'JavaScript’s own "constructor"'],
  ['permissions', 'identity', 'Nothing much', 'built-in permission "identity"'],
  ['permissions', 'repo:read', 'Nothing much', 'built-in permission "repo:read"'],
  ['events', 'route', {}, 'built-in event "route"'],
  ['events', 'activate', {}, 'built-in event "activate"'],
  ['resources', 'repo', { noun: 'repo' }, 'built-in kind "repo"'],
])('%s may not have %j', (section, name, value, shadowed) =>
  expectRefusal(
    adding(section, name, value),
    `"${name}":`,
    'built-in',
    `shadows ${shadowed.replace(/^built/, 'the built')}`,
  ),
)

test.each([
  ['context', { schema: { type: 'string' }, sample: 404 }],
  ['events', { schema: { type: 'string' }, sample: 404 }],
  ['methods', { result: { type: 'string' }, sample: 404 }],
  ['methods', { args: [{ type: 'string', default: 404 }] }],
])('in %s, a sample must fit its schema (%#)', (section, value) =>
  expectRefusal(adding(section, 'odd', value), '404', 'invalid-sample', 'Expected "string"'),
)

test.each([
  [{ type: 'text' }, 'is not a JSON Schema. At /type'],
  [{ properties: { id: { required: true } } }, 'At /properties/id/required'],
  [{ pattern: '(' }, 'At /pattern'],
  [{ $ref: '#/$defs/gone' }, 'refers to "#/$defs/gone"'],
  [{ $ref: 'ticket.json' }, 'refers to "ticket.json"'],
  [{ unevaluatedProperties: { pattern: '(' } }, 'At /unevaluatedProperties/pattern'],
  [{ $ref: '#/mine/count', mine: { count: { type: 'int' } } }, 'is not a JSON Schema'],
  [{ $dynamicRef: '#node' }, 'not supported'],
  [{ $ref: '#' }, 'refers to itself without end'],
  [{ properties: { id: { $ref: '#/properties/id' } } }, 'refers to itself without end'],
  [{ if: { type: 'null' }, else: { $ref: '#' } }, 'refers to itself without end'],
])('%j is no usable schema', (schema, message) =>
  expectRefusal(
    adding('events', 'odd', { schema, sample: { id: 1 } }),
    '"schema"',
    'invalid-schema',
    message,
  ),
)

test.each([
  [{ $defs: { id: { type: 'integer' } }, items: { $ref: '#/$defs/id' } }, [1], ['1']],
  [{ type: 'array', items: { $ref: '#' } }, [[[]]], [[1]]],
  [{ prefixItems: [{ const: 1 }] }, [1], [2]],
  [{ additionalProperties: { type: 'number' } }, { '📬': 1 }, { '\ud83d': 1 }],
  [{ required: ['constructor'] }, { constructor: 1 }, {}],
  [
    { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 1, exclusiveMinimum: true },
    2,
    1,
  ],
])('%j is applied', (schema, fitting, unfitting) => {
  const codesFor = (sample) =>
    read(textOf(adding('context', 'odd', { schema, sample }))).diagnostics.map(({ code }) => code)
  expect([codesFor(fitting), codesFor(unfitting)]).toEqual([[], ['invalid-sample']])
})

test.each([
  [{ key: 'forge' }, 'forge', 'built-in', 'key of the built-in product'],
  [{ name: ' ' }, '"name"', 'invalid', 'is empty'],
  [{ key: 'My Desk' }, 'My Desk', 'invalid', 'must start with a small letter'],
  [{ origins: ['https://desk.example/app'] }, '/app', 'invalid-url', 'is not an origin'],
  [{ origins: ['https://*.desk.example'] }, '*', 'invalid-url', 'is not an origin'],
  [{ resources: {}, locations: {} }, '"resources"', 'invalid', 'is empty'],
  [adding('methods', 'notes', {}), '"notes"', 'invalid', 'also the start of "notes.add"'],
  [adding('methods', 'add-note', {}), 'add-note', 'invalid', 'words with dots between'],
  [adding('methods', 'close', { need: 'ticket:write' }), '"need"', 'unknown-field', 'is unknown'],
  [adding('methods', 'close', { right: 'agent' }), 'agent', 'invalid', 'one of read, write, admin'],
  [adding('events', 'closed', { needs: 'tiket:read' }), 'tiket', 'undeclared', '"permissions"'],
  [adding('locations', 'top', { on: 'team', type: 'tab' }), 'team', 'undeclared', '"resources"'],
  [
    adding('locations', 'top', { on: 'inbox', type: 'tab', context: ['customer'] }),
    'customer',
    'undeclared',
    '"context"',
  ],
])('a mistake is refused with its line (%#)', expectRefusal)

test('a message about the whole file calls it a declaration', () => {
  const messages = ['', textOf({ name: undefined })].map(
    (text) => read(text).diagnostics[0].message,
  )
  expect(messages).toEqual(['The declaration is empty.', '"name" is missing.'])
})

test('an origin is tidied into what a browser sends', () => {
  const { product } = read(textOf({ origins: ['HTTPS://Desk.Example.com:443/'] }))
  expect(product.origins).toEqual(['https://desk.example.com'])
})

test('the file is limited, and so is a sample that a page could not pass on', () => {
  expect(read(textOf().padEnd(MAX_PRODUCT_BYTES)).product).toEqual(DESK)
  expect(read(textOf().padEnd(MAX_PRODUCT_BYTES + 1)).diagnostics).toMatchObject([
    { code: 'too-large', message: expect.stringMatching(/^The declaration .*256 kB/) },
  ])
  const sample = 'x'.repeat(MAX_DATA_BYTES)
  expectRefusal(adding('context', 'odd', { sample }), 'xxx', 'invalid-sample', 'limit of 64 kB')
})

test('any JSON in any place gives a product or an error, and never throws', () => {
  const places = [
    ...Object.keys(DESK).map((field) => (value) => ({ [field]: value })),
    (schema) => adding('context', 'odd', { schema, sample: schema }),
    (value) => adding('methods', 'odd', { args: [{ enum: [value], default: value }] }),
  ]
  fc.assert(
    fc.property(fc.constantFrom(...places), fc.jsonValue(), (place, value) => {
      const { product, diagnostics } = read(textOf(place(value)))
      expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!product)
    }),
  )
})

test.each([
  [{ type: 'int' }, 'error', /At \/type: .*"integer"/],
  [{ type: [] }, 'error', /At \/type: /],
  [{ items: { requried: ['id'] } }, 'warning', /unknown keyword "requried"/],
])('the slip in %j is named', (schema, severity, message) => {
  const fine = { properties: { requried: { const: { tpye: 1 } } }, 'x-unit': 'ms' }
  const declaration = { ...DESK, events: { slip: { schema }, fine: { schema: fine } } }
  expect(readProduct(Buffer.from(JSON.stringify(declaration))).diagnostics).toMatchObject([
    { severity, message: expect.stringMatching(message) },
  ])
})
