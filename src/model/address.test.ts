import fc from 'fast-check'
import { expect, test } from 'vitest'
import { normalizeRoute, parseAddress, tabPath } from './address.ts'

const parse = (path) => parseAddress(new URL(path, 'http://host'))
const repo = { kind: 'repo', owner: 'o', name: 'r' }
const profile = { kind: 'profile', owner: 'o' }

test.each([
  ['/', { isOverview: false }],
  ['/-/settings/apps', { isOverview: false }],
  ['/api/v1', { isOverview: false }],
  ['/o', { resource: profile, isOverview: true }],
  ['/o/r/', { resource: repo, isOverview: true }],
  ['/o/r/settings/apps', { resource: repo, isOverview: false }],
  ['/o/-/apps/a/m', { resource: profile, isOverview: false, tab: { id: 'a/m', route: '/' } }],
  [
    '/o/r/apps/a/m/x%2Fy?q=1#z',
    { resource: repo, isOverview: false, tab: { id: 'a/m', route: '/x%2Fy?q=1#z' } },
  ],
  ['/o/%E0%A4%A', { resource: { ...repo, name: '%E0%A4%A' }, isOverview: true }],
])('%s', (path, expected) => expect(parse(path)).toEqual(expected))

test('no route leaves its tab, and each comes back as it was written into the address', () => {
  const pieces = fc.constantFrom(
    '/',
    '..',
    '.',
    '%2e',
    '\\',
    '?',
    '#',
    'a',
    ' ',
    '\t',
    '\n',
    '%',
    'é',
    '//',
    '@',
    ':',
  )
  fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.constantFrom(repo, profile), (route, resource) => {
      expect(parse(tabPath(resource, 'a/m', route))).toEqual({
        resource,
        isOverview: false,
        tab: { id: 'a/m', route: normalizeRoute(route) },
      })
    }),
    { numRuns: 2000 },
  )
})
