import { expect, test } from 'vitest'
import { App } from './app.ts'
import { demandsBeyond } from './review.ts'

const tab = { type: 'tab', on: 'repo', key: 'main', label: 'Main', url: 'https://a.example/' }
const hook = { on: 'repo', event: 'repo:push', url: 'https://a.example/hook' }
const script = {
  type: 'script',
  url: 'https://a.example/a.js',
  integrity: 'sha256-AA',
  pages: ['/a'],
}
const style = { type: 'style', url: 'https://a.example/a.css', pages: ['/a'] }
const APPROVED = { key: 'a', name: 'A', modules: [tab], webhooks: [hook], assets: [script, style] }

const demandsOf = (change, approved = APPROVED) =>
  demandsBeyond(App.parse(approved), App.parse({ ...approved, ...change })).map(({ text }) => text)

test.each([
  [{ version: '2.0.0', summary: 'Better' }],
  [{ modules: [tab, { ...tab, key: 'more', url: 'https://a.example/more' }] }],
  [{ assets: [{ ...style, url: 'https://a.example/b.css' }], webhooks: [] }],
])('%j asks for no more', (change) => expect(demandsOf(change)).toEqual([]))

test.each([
  [{ permissions: ['identity'] }, /./],
  [{ modules: [{ ...tab, url: 'https://b.example/' }] }, /pages from https:\/\/b/],
  [{ modules: [tab, { ...tab, on: 'profile' }] }, /pages from https:\/\/a/],
  [{ personal: true }, /pages from https:\/\/a/],
  [{ webhooks: [{ ...hook, event: '*' }] }, /all activity/],
  [{ assets: [{ ...script, integrity: 'sha256-BB' }] }, /new hash/],
  [{ assets: [{ ...script, pages: undefined }] }, /on every page/],
  [{ assets: [{ ...style, pages: ['/b'] }] }, /Restyle \/b/],
  [{ assets: [{ ...style, url: 'https://b.example/a.css' }] }, /styles from https:\/\/b/],
  [{ services: [{ key: 'job', file: 'job.js' }] }, /service “job”/],
  [{ source: 'https://b.example/a.tgz' }, /installed from/],
])('%j asks for more', (change, demand) =>
  expect(demandsOf(change)).toEqual([expect.stringMatching(demand)]),
)

test('a declared product’s resources count as targets', () => {
  const approved = { key: 'a', name: 'A', product: 'desk', modules: [{ ...tab, on: 'ticket' }] }
  const modules = [{ ...tab, on: 'ticket', url: 'https://b.example/' }]
  expect(demandsOf({ modules }, approved)).toEqual(['Show pages from https://b.example'])
})
