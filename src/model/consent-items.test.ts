import { expect, test } from 'vitest'
import { App } from './app.ts'
import { newConsentItems } from './consent-items.ts'

const tab = (url, on = 'repo') => ({ modules: [{ type: 'tab', on, key: 'm', label: 'M', url }] })
const script = (url, integrity?) => ({ assets: [{ type: 'script', url, integrity }] })
const style = (url) => ({ assets: [{ type: 'style', url }] })
const hook = (url) => ({ webhooks: [{ on: 'repo', event: '*', url }] })
const data = (type, more = {}) => ({ dataAccess: [{ key: 'k', type, ...more }] })
const A = 'https://a.example/1'

function kindsAsked(target, before, after) {
  const [accepted, next] = [before, after].map((own) => App.parse({ key: 'a', name: 'A', ...own }))
  return newConsentItems(target, accepted, next).map(({ kind }) => kind)
}

test.each([
  ['permission', 'repo', { permissions: ['camera'] }, { permissions: ['camera', 'identity'] }],
  ['permission', 'repo', { scopes: ['repository'] }, { scopes: ['repository:write'] }],
  ['permission', 'user', data('a.b', { verbs: ['GET'] }), data('a.b')],
  ['permission', 'user', data('a.b', { values: ['1'] }), data('a.b', { values: ['1', '2'] })],
  ['permission', 'user', data('a.b.c.*'), data('a.b.cd')],
  ['permission', 'user', {}, style(A)],
  ['script', 'user', script(A), script(`${A}?v=2`)],
  ['script', 'user', script(A, 'sha256-AAAA'), script(A)],
  ['frame', 'repo', tab(A), tab('https://a.example:8443/1')],
  ['frame', 'user', tab(A), { ...tab(A), personal: true }],
  ['frame', 'account', tab(A), tab('https://b.example/', 'profile')],
  ['webhook', 'repo', tab(A), { ...tab(A), ...hook(A) }],
  ['webhook', 'repo', {}, { lifecycle: { installed: A } }],
])('asks for a %s on a %s: %j to %j', (kind, target, before, after) => {
  expect(kindsAsked(target, before, after)).toEqual([kind])
})

test.each([
  ['repo', { permissions: ['camera', 'identity'] }, { permissions: ['identity'] }],
  ['repo', { scopes: ['repository:write'] }, { scopes: ['repository'] }],
  ['user', data('a.b.c.*'), data('a.b.c.d', { verbs: ['GET'], values: ['1'] })],
  ['user', style(A), style(`${A}?v=2`)],
  ['repo', script(A), script(`${A}?v=2`)],
  ['repo', tab(A), tab('https://a.example/2')],
  ['repo', tab(A), tab('https://b.example/', 'profile')],
  ['repo', hook(A), hook('https://a.example/2')],
])('asks for nothing on a %s: %j to %j', (target, before, after) => {
  expect(kindsAsked(target, before, after)).toEqual([])
})
