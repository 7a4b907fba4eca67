import { expect, test } from 'vitest'
import { readDescriptor } from '../index.ts'

const HEAD =
  '<app xmlns="http://bitbucket.org/bitbucket-app-1.0.xsd">\n<slug>demo</slug>\n<name>Demo 🎉🎉🎉🎉</name>\n'
const read = (body) =>
  readDescriptor(Buffer.from(`${HEAD}${body}\n</app>`), { hostUrl: 'https://oriel.example' })
const tab = (key, url = 'https://a.example/') => `<tab key="${key}" label="Tab" url="${url}"/>`

test('reads every plugin point', () => {
  const { format, app, diagnostics } = read(`
    <description>Does it all.</description> <developer>Acme</developer>
    <website>https://a.example/about</website> <permission>repo:read</permission>
    <repo>
      ${tab('t')}
      <panel key="p" label="Panel" url="https://a.example/p" height="120" bridge="true"/>
      <activate url="https://a.example/on"/> <deactivate url="https://a.example/off"/>
      <webhook url="https://a.example/hook" format="xml"/>
    </repo>
    <profile>${tab('k')}</profile>
    <user><script url="https://oriel.example/a/b/raw/main/a.js"/><css url="https://a.example/a.css"/></user>`)

  expect([format, diagnostics]).toEqual(['bitbucket-app', []])
  expect(app).toMatchObject({
    key: 'demo',
    version: '0.0.0',
    description: 'Does it all.',
    developer: 'Acme',
    permissions: ['repo:read'],
    modules: [
      { type: 'tab', on: 'repo', key: 't', label: 'Tab', url: 'https://a.example/' },
      { type: 'panel', on: 'repo', key: 'p', height: 120, bridge: true },
      { type: 'tab', on: 'profile', key: 'k' },
    ],
    webhooks: [
      { event: 'activate', format: 'json' },
      { event: 'deactivate' },
      { event: '*', format: 'xml' },
    ],
    assets: [{ type: 'script' }, { type: 'style' }],
  })
})

test.each([
  [
    'a repeated key',
    `<repo>\n${tab('a')}\n${tab('a')}</repo>`,
    6,
    'duplicate-key',
    '"a" is used twice',
  ],
  [
    'a key repeated across scopes',
    `<repo>${tab('a')}</repo>\n<profile>${tab('a')}</profile>`,
    5,
    'duplicate-key',
    'twice',
  ],
  ['two <repo> elements', '<repo/>\n<repo/>', 5, 'repeated-element', 'only one <repo>'],
  [
    'a frame on the host',
    `<repo>\n${tab('a', 'https://oriel.example:8443/x')}</repo>`,
    5,
    'frame-on-host',
    'host itself',
  ],
  [
    'a script URL',
    `<repo>\n${tab('a', 'javascript:alert(1)')}</repo>`,
    5,
    'unsafe-url',
    'not an http(s) URL',
  ],
  [
    'a frame on Bitbucket',
    `<repo>\n${tab('a', 'https://bitbucket.org/x')}</repo>`,
    5,
    'frame-on-host',
    'bitbucket.org',
  ],
  ['a relative URL', `<repo>\n${tab('a', '/x')}</repo>`, 5, 'invalid-url', 'not a full URL'],
  [
    'a missing attribute',
    '<repo>\n<tab key="a" label="A"/></repo>',
    5,
    'missing',
    'The attribute "url" of <tab> is missing',
  ],
  ['an unclosed element', '<repo>\n<tab></repo>', 5, 'malformed', 'Missing end tag'],
])('%s is an error with its line and cause', (_, body, line, code, cause) => {
  const { app, diagnostics } = read(body)
  expect(app).toBeUndefined()
  expect(diagnostics).toEqual([
    expect.objectContaining({
      severity: 'error',
      line,
      code,
      message: expect.stringContaining(cause),
    }),
  ])
})

test('plain http and unknown elements are warnings', () => {
  const { app, diagnostics } = read(`<repo>${tab('a', 'http://a.example/')}<sidebar/></repo>`)
  expect(app.modules).toHaveLength(1)
  expect(diagnostics.map(({ severity, code }) => [severity, code])).toEqual([
    ['warning', 'plain-http'],
    ['warning', 'unknown-element'],
  ])
})
