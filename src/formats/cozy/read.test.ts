import { expect, test } from 'vitest'
import { COZY, expectDeparture, read, verdicts } from '../../../test-support/descriptors.ts'

const withService = (fields) => ({
  ...COZY,
  services: { s: { type: 'node', file: 's.js', ...fields } },
})
const withRule = (rule) => ({ ...COZY, permissions: { r: rule } })

test('reads every field', () => {
  const extras = {
    name_prefix: 'Example',
    editor: 'Example',
    screenshots: ['a.png'],
    category: 'food',
    long_description: 'Long.',
    source: 'git://example.com/menu.git#build',
    langs: ['en', 'pt_br'],
    platforms: [{ type: 'android', url: 'https://example.com/apk' }],
    terms: { url: 'https://example.com/terms', version: '2' },
  }
  expect(read({ ...COZY, ...extras }, { strict: true }).app).toMatchObject({
    key: 'menu',
    namePrefix: 'Example',
    editor: 'Example',
    summary: 'Today’s dishes.',
    description: 'Long.',
    translations: { 'pt-BR': { name: 'Cardápio' } },
    languages: ['en', 'pt-BR'],
    icon: 'icon.svg',
    screenshots: ['a.png'],
    categories: ['food'],
    licence: 'MIT',
    source: extras.source,
    terms: extras.terms,
    links: [{ label: 'Android', url: 'https://example.com/apk' }],
    dataAccess: [{ key: 'apps', type: 'io.cozy.apps', verbs: ['GET'] }],
    intents: [{ action: 'PICK', types: ['io.example.dishes'], href: '/pick' }],
    notifications: [{ key: 'ready', collapsible: true, priority: 'high' }],
    services: [{ key: 'plan', file: '/plan.js', trigger: '@cron 0 0 6 * * *' }],
  })
})

test('a name is enough', () => {
  const { app } = read({ name: 'Café menu', developer: {} })
  expect(app).toMatchObject({ key: 'cafe-menu', version: '0.0.0' })
  expect(app.routes).toEqual([{ path: '/', folder: '/', index: 'index.html', public: false }])
})

test('an icon in the package is left out where nothing could serve it', () => {
  const reading = read(COZY, { allowRelativeUrls: false })
  expect([reading.app.icon, verdicts(reading)]).toEqual([undefined, ['warning relative-url']])
  const sourceUrl = 'https://a.example/menu/manifest.webapp'
  expect(read(COZY, { sourceUrl }).app.icon).toBe('https://a.example/menu/icon.svg')
})

test.each([[undefined], [[]], [['GET', 'ALL']]])('the verbs %j mean every verb', (verbs) => {
  const { app } = read(withRule({ type: 'io.cozy.files.*', verbs }), { strict: true })
  expect(app.dataAccess).toEqual([{ key: 'r', type: 'io.cozy.files.*' }])
})

test.each([
  { type: '*' },
  { type: 'a.b', verbs: ['FETCH'] },
  { type: 'a.b', values: ['x'.repeat(300)] },
])('a faulty rule grants nothing (%#)', (rule) => {
  expect(expectDeparture(withRule(rule), 'invalid').dataAccess).toEqual([])
})

test.each([
  '@cron 0 */15 8-18 ? * mon-fri',
  '@cron 0 6 * * *',
  '@every 1.5h',
  '@in 1h30m',
  '@at 2030-01-01T00:00:00Z',
  '@daily between 7am and 8pm',
  '@weekly on mon,wed before 5am',
  '@monthly on the 1-5',
  '@event io.cozy.files:CREATED,UPDATED:!=:name io.cozy.apps',
  '@webhook',
])('%s is a trigger', (trigger) => {
  expect(read(withService({ trigger })).app.services).toEqual([
    { key: 's', file: '/s.js', trigger },
  ])
})

test.each(['@cron 0 99 * * * *', '@every 2d', '@at noon', '@daily at dawn', '@event', 'daily'])(
  '%s is not a trigger',
  (trigger) =>
    expect(expectDeparture(withService({ trigger }), 'invalid-trigger').services).toEqual([]),
)

test.each([
  [{ ...COZY, slug: 'My_Menu' }, 'invalid'],
  [{ ...COZY, version: 2 }, 'invalid'],
  [{ ...COZY, license: 'see the file' }, 'unknown-licence'],
  [{ ...COZY, type: 'konnector' }, 'not-a-web-app'],
  [{ ...COZY, source: 'ftp://a.example/' }, 'invalid-url'],
  [{ ...COZY, intents: [{ action: 'A', type: ['b'], href: '//a.example/' }] }, 'invalid'],
  [withService({ type: 'python' }), 'invalid'],
])('a departure (%#)', (source, code) => {
  expect(expectDeparture(source, code).name).toBe('Café menu')
})

test.each([withService({ file: '../s.js' }), { ...COZY, routes: { '/': { folder: '/a/../..' } } }])(
  'a path that leaves the package is refused (%#)',
  (source) => expect(verdicts(read(source))).toEqual(['error unsafe-path']),
)
