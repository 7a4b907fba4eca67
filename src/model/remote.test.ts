import { expect, test } from 'vitest'
import { allowCall, fillHeaders } from './remote.ts'
import { describeNewRemotes } from './remote-consent.ts'

const CI = { url: 'https://ci.example/v1/', methods: ['GET', 'POST'], right: 'write' }
const appWith = (changes = {}) => ({ remotes: { ci: { ...CI, ...changes } } })
const urlFor = (path, url = CI.url) =>
  allowCall(appWith({ url }), { name: 'ci', path }, 'write').url.href

test.each([
  ['builds?page=2', 'https://ci.example/v1/builds?page=2'],
  ['projects/a%2Fb/files/.env..x', 'https://ci.example/v1/projects/a%2Fb/files/.env..x'],
  ['compare/main...next?from=../x', 'https://ci.example/v1/compare/main...next?from=../x'],
  ['a/../b c', 'https://ci.example/v1/b%20c'],
  ['https://ci.example/v1/next', 'https://ci.example/v1/next'],
])('the path %s is within the prefix, with or without its last slash', (path, url) => {
  expect([urlFor(path), urlFor(path, 'https://ci.example/v1')]).toEqual([url, url])
})

test('with no path, the call goes to the URL as it is declared', () => {
  expect(urlFor('', 'https://ci.example/graphql')).toBe('https://ci.example/graphql')
  expect(urlFor('?q=1', 'https://ci.example/graphql')).toBe('https://ci.example/graphql?q=1')
})

test.each([
  ...['..', '../v10', '../v1-admin/', '/admin', '%2e%2e/admin', '.\t./admin', '..\\admin'],
  ...['..%2fadmin', '%252e%252e/admin', '..%5cadmin', '..;/admin', 'a/..%00/..%20/admin'],
  ...['//other.example/v1/', '\\\\other.example/v1/', 'http://ci.example/v1/', 'file:///v1/'],
  ...['https://ci.example:8443/v1/', 'https://name:word@ci.example/v1/', 'https://'],
])('the path %s is refused', (path) => {
  for (const url of [CI.url, 'https://ci.example/v1'])
    expect(() => urlFor(path, url)).toThrow('must stay under')
})

test('a header is left out while an optional setting in it has no value', () => {
  const settings = [{ key: 'constructor', label: 'Token', type: 'secret' }]
  const remote = { ...CI, headers: { Accept: 'text/csv', Token: 'a {settings.constructor}' } }
  expect(fillHeaders({ settings }, remote, {})).toEqual({ accept: 'text/csv' })
})

test.each([
  [{ url: 'https://ci.example/' }, true],
  [{ url: 'https://ci.example/v1-admin/' }, true],
  [{ url: 'http://ci.example/v1/' }, true],
  [{ methods: ['GET', 'DELETE'] }, true],
  [{ right: 'read' }, true],
  [{ headers: { 'X-HTTP-Method-Override': 'DELETE' } }, true],
  [{ url: 'https://ci.example/v1/builds/' }, false],
  [{ methods: ['GET'] }, false],
  [{ right: 'admin' }, false],
])('a change to %o needs consent: %s', (change, needsConsent) => {
  expect(describeNewRemotes(appWith(), appWith(change))).toHaveLength(needsConsent ? 1 : 0)
})
