import { expect, test } from 'vitest'
import { CONNECT, expectDeparture, read, verdicts } from '../../../test-support/descriptors.ts'

const BASE = 'https://menu.example/app'
const page = (fields = {}) => ({ key: 'p', name: { value: 'P' }, url: '/p', ...fields })
const withModules = (modules) => ({ ...CONNECT, modules })
const withPage = (fields) => withModules({ repoPages: [page(fields)] })
const withDefinition = (schema, name = 'menu:dish') => ({
  ...CONNECT,
  definitions: { [name]: schema },
})

test('reads the app’s identity and its handshake', () => {
  expect(read(CONNECT).app).toMatchObject({
    key: 'menu',
    developer: 'Example Ltd',
    authentication: 'jwt',
    scopes: ['account', 'repository'],
    lifecycle: { installed: `${BASE}/installed`, uninstalled: `${BASE}/uninstalled` },
    webhooks: [{ on: 'repo', event: '*', url: `${BASE}/hook` }],
  })
})

test.each([
  ['repoPages', undefined, 'tab', 'repo', undefined],
  ['profileTabs', undefined, 'tab', 'profile', undefined],
  ['adminPages', 'repository.admin', 'tab', 'repo', 'settings'],
  ['adminPages', 'account.admin', 'tab', 'profile', 'settings'],
  ['configurePage', undefined, 'tab', 'profile', 'configure'],
  ['generalPages', undefined, 'tab', 'profile', 'general'],
  ['webPanels', 'repository.overview.informationPanel', 'panel', 'repo', undefined],
  ['webItems', 'commit.summary.info', 'link', 'repo', 'org.bitbucket.commit.summary.info'],
  ['fileViews', undefined, 'file-viewer', 'repo', undefined],
])('%s at %s is a %s on a %s', (kind, written, type, on, location) => {
  const modules = { [kind]: [page({ location: written && `org.bitbucket.${written}` })] }
  const [module] = read(withModules(modules), { strict: true }).app.modules
  expect([module.type, module.on, module.location]).toEqual([type, on, location])
})

test('reads what else a module may say', () => {
  const extras = {
    weight: 5,
    icon: { url: 'i.png' },
    params: { auiIcon: 'aui-iconfont-doc' },
    tooltip: { value: 'Tip' },
    target: { type: 'dialog', options: { size: 'large' } },
    file_matches: { extensions: ['.MD'] },
    conditions: [{ type: 'OR', invert: true, conditions: [{ condition: 'is_repo_private' }] }],
  }
  const { app } = read(
    withModules({
      webItems: [page(extras)],
      oauthConsumer: { clientId: '{{consumerKey}}' },
      postInstallRedirect: { key: 'hi', url: '/hi' },
      events: { served: { schema: { $ref: '#/definitions/menu:dish' } } },
    }),
    { strict: true },
  )
  expect(app).toMatchObject({
    oauthConsumer: { clientId: 'menu' },
    postInstallRedirect: `${BASE}/hi`,
    events: [{ key: 'served', schema: { $ref: '#/definitions/menu:dish' } }],
  })
  expect(app.modules[0]).toMatchObject({
    weight: 5,
    icon: `${BASE}/i.png`,
    symbol: 'doc',
    tooltip: 'Tip',
    dialog: { size: 'large' },
    extensions: ['md'],
    when: [{ type: 'or', invert: true, conditions: [{ condition: 'is_repo_private' }] }],
  })
})

test.each([
  ['p', `${BASE}/p`],
  ['{{localBaseUrl}}/p', `${BASE}/p`],
  ['/{repo_path}/é?u={user.uuid}', `${BASE}/{repository.full_name}/%C3%A9?u={user.uuid}`],
  ['/?a={repository.has(p="x")}', `${BASE}/?a={repository.has(p="x")}`],
  ['https://other.example?r={repo_uuid}', 'https://other.example/?r={repository.uuid}'],
])('the URL %s becomes %s', (url, expected) => {
  expect(read(withPage({ url })).app.modules[0].url).toBe(expected)
})

test.each(['{{localBaseUrl}}', '<%= base %>', 'base_url', 'https://{{host}}', 'localhost:3000'])(
  'a base of %s is where the descriptor came from, or else nowhere',
  (baseUrl) => {
    const app = expectDeparture({ ...CONNECT, baseUrl }, 'placeholder-base-url')
    expect(app.webhooks[0].url).toBe('https://unknown.invalid/hook')
    const sourceUrl = 'https://a.example/x/atlassian-connect.json'
    expect(read({ ...CONNECT, baseUrl }, { sourceUrl }).app.webhooks[0].url).toBe(
      'https://a.example/x/hook',
    )
  },
)

test.each([
  [['account'], undefined],
  [['individual'], 'only'],
  [['personal'], 'only'],
  [['account', 'individual'], true],
])('the contexts %j make "personal" %s', (contexts, personal) => {
  expect(read({ ...CONNECT, contexts }).app.personal).toBe(personal)
})

test.each([
  ['missing', { ...CONNECT, name: undefined }, { name: 'menu' }],
  ['missing', { ...CONNECT, authentication: undefined }, { authentication: 'jwt' }],
  ['missing', withPage({ url: undefined }), { modules: [] }],
  ['invalid', { ...CONNECT, authentication: { type: 'NONE' } }, { authentication: 'none' }],
  ['invalid', withPage({ key: 'a b' }), { modules: [{ key: 'a-b' }] }],
  ['invalid', withPage({ weight: 'heavy' }), { modules: [{ key: 'p' }] }],
  ['invalid', withPage({ conditions: [{ type: 'xor', conditions: [] }] }), { modules: [] }],
  ['invalid-url', { ...CONNECT, vendor: { url: 'a.example' } }, { website: 'https://a.example/' }],
  ['invalid-url', withPage({ url: 'https://{repo_path}.a.example/' }), { modules: [] }],
  ['unsafe-url', withPage({ url: 'mailto:a@example.com' }), { modules: [] }],
  ['unknown-scope', { ...CONNECT, scopes: ['moon'] }, { scopes: ['moon'] }],
  ['unknown-module', withModules({ sidebars: [page()] }), { modules: [] }],
  [
    'unknown-condition',
    withPage({ conditions: [{ condition: 'moon' }] }),
    { modules: [{ when: [{}] }] },
  ],
  ['invalid-condition', withPage({ conditions: [{ condition: 'scm' }] }), { modules: [{}] }],
  ['module-spelling', withModules({ repoPage: [page()] }), { modules: [{ type: 'tab' }] }],
  [
    'duplicate-key',
    withModules({ repoPages: [page(), page()] }),
    { modules: [{}, { key: 'p-2' }] },
  ],
  ['unprefixed-definition', withDefinition({}, 'dish'), { definitions: { dish: {} } }],
  ['invalid-schema', withDefinition({ type: 'dish' }), { key: 'menu' }],
  ['unknown-reference', withDefinition({ $ref: '#/definitions/menu:soup' }), { key: 'menu' }],
])('%s is a departure (%#)', (code, source, expected) => {
  expect(expectDeparture(source, code)).toMatchObject(expected)
})

test('a property marked as required joins its parent’s list', () => {
  const properties = { a: { required: true }, repo: { $ref: '#/definitions/repository' } }
  const { app } = read(withDefinition({ properties }), { strict: true })
  expect(app.definitions['menu:dish']).toEqual({
    properties: { ...properties, a: {} },
    required: ['a'],
  })
})

test.each([
  [{ ...CONNECT, key: undefined }, 'missing'],
  [{ ...CONNECT, key: '{{key}}' }, 'unfilled-template'],
  [withPage({ url: 'javascript:alert(1)' }), 'unsafe-url'],
  [{ ...CONNECT, vendor: { url: 'javascript:alert(1)' } }, 'unsafe-url'],
])('an app that has no identity or is unsafe is refused (%#)', (source, code) => {
  expect(verdicts(read({ ...source, definitions: undefined }))).toEqual([`error ${code}`])
})

test('says when the app is for another product', () => {
  const reading = read({ ...withModules({ jiraIssueTabPanels: [page()] }), contexts: undefined })
  expect(verdicts(reading)).toContain('warning other-product')
  expect(reading.app.modules).toEqual([])
})
