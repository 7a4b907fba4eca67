import { expect, test } from 'vitest'
import { App } from './app.ts'
import { explainModules, modulesFor, userAppsFor } from './page.ts'

const module = (key, extra = {}) => ({
  type: 'tab',
  on: 'repo',
  key,
  label: key,
  url: 'https://a.example/',
  ...extra,
})
const installed = (key, target, fields) => ({
  id: `${key}@${target}`,
  target,
  app: App.parse({ key, name: key, ...fields }),
})
const onRepo = { resource: { kind: 'repo', owner: 'o', name: 'r' }, right: 'read' }
const ids = (installations, visit = onRepo) => modulesFor(installations, visit).map(({ id }) => id)

test('orders by weight, then as enabled, then as declared', () => {
  const first = installed('z', 'repo', { modules: [module('2'), module('1')] })
  const second = installed('a', 'repo', { modules: [module('1'), module('light', { weight: 1 })] })
  expect(ids([first, second])).toEqual(['a/light', 'z/2', 'z/1', 'a/1'])
})

test('an account’s app shows its repo modules on repos and its profile modules on the profile', () => {
  const app = installed('a', 'account', { modules: [module('r'), module('p', { on: 'profile' })] })
  expect(ids([app])).toEqual(['a/r'])
  expect(ids([app], { resource: { kind: 'profile', owner: 'o' }, right: 'read' })).toEqual(['a/p'])
})

test.for(['configure', 'general'])('a repo’s %s page is shown on repos alone', (location) => {
  const modules = [module('p', { on: 'profile' }), module('r', { location })]
  const asAdmin = { ...onRepo, right: 'admin' }
  const onProfile = { resource: { kind: 'profile', owner: 'o' }, right: 'admin' }
  for (const target of ['account', 'profile', 'user'])
    expect(ids([installed('a', target, { modules, personal: true })], onProfile)).toEqual(['a/p'])
  for (const target of ['account', 'repo', 'user'])
    expect(ids([installed('a', target, { modules, personal: true })], asAdmin)).toEqual(['a/r'])
})

test('an app that reaches a page twice appears once, by its closest installation', () => {
  const both = ['account', 'repo'].map((target) =>
    installed('a', target, { modules: [module('m')] }),
  )
  expect(modulesFor(both, onRepo).map(({ installation }) => installation)).toEqual(['a@repo'])
})

test('a user’s own installation brings frames only from a personal app', () => {
  const modules = [module('m')]
  expect(
    ids([installed('a', 'user', { modules }), installed('b', 'user', { modules, personal: true })]),
  ).toEqual(['b/m'])
})

test('scripts come only from the user’s own installations', () => {
  const assets = [{ type: 'script', url: 'https://a.example/a.js' }]
  expect(
    userAppsFor([installed('a', 'repo', { assets }), installed('b', 'user', { assets })], 'me'),
  ).toEqual([
    {
      key: 'b',
      name: 'b',
      assets: [{ type: 'script', url: 'https://a.example/a.js?username=me' }],
    },
  ])
})

test.each([
  ['no-access', {}, {}, { right: 'none' }, 'may not see'],
  ['incompatible', {}, { hostVersion: { min: '99.0.0' } }, {}, 'needs Oriel 99.0.0 or later'],
  ['other-page', { on: 'profile' }, {}, {}, 'profile’s page'],
  ['other-page', {}, { personal: 'only' }, {}, 'on a repo'],
  ['no-place', { location: 'pullrequest.info' }, {}, {}, '“pullrequest.info”'],
  ['no-place', { type: 'file-viewer' }, {}, {}, 'file viewer'],
  ['unknown-condition', { when: [{ condition: 'moon', invert: true }] }, {}, {}, '“moon”'],
  ['condition', { when: [{ condition: 'user_is_logged_in' }] }, {}, {}, 'user_is_logged_in'],
])('says why a module is hidden: %s %j %j', (code, extra, fields, visit, words) => {
  const installations = [installed('a', 'repo', { modules: [module('m', extra)], ...fields })]
  expect(explainModules(installations, { ...onRepo, ...visit })).toMatchObject([
    { module: { id: 'a/m' }, hidden: { code, message: expect.stringContaining(words) } },
  ])
  expect(ids(installations, { ...onRepo, ...visit })).toEqual([])
})

test('a condition knows its own app and the others on the page', () => {
  const when = [
    { condition: 'equals', target: 'app.key', params: { value: 'a' } },
    { condition: 'has_addon', params: { key: 'b' } },
  ]
  const [a, b] = ['a', 'b'].map((key) =>
    installed(key, 'repo', { modules: [module('m', { when })] }),
  )
  expect([ids([a]), ids([a, b])]).toEqual([[], ['a/m']])
})
