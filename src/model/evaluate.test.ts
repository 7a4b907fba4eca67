import { expect, test } from 'vitest'
import { allHold, pathsAskedAbout, readsVisibility } from './evaluate.ts'

const ada = { username: 'ada', uuid: '{1}' }
const facts = {
  isSignedIn: true,
  right: 'write',
  context: {
    repository: { uuid: '{9}', full_name: 'ada/atlas', scm: 'git', is_private: false, owner: ada },
    user: ada,
    file: { tags: ['a', 'b'] },
  },
  files: new Map([
    ['Dockerfile', { type: 'file', content: 'FROM x\n' }],
    ['.hg', { type: 'directory' }],
  ]),
  enabledApps: new Set(['ci']),
}
const is = (condition, params?, target?) => ({ condition, params, target })
const yes = is('user_is_logged_in')
const no = is('is_repo_private')

test.each([
  [yes, true],
  [no, false],
  [is('has_permission', { permission: 'write' }), true],
  [is('has_permission', { permission: 'admin' }), false],
  [is('has_account_permission', { permission: 'admin' }), true],
  [is('meets_access_requirements'), true],
  [is('equals', { value: '{9}' }, 'repository.uuid'), true],
  [is('equals', { value: 'false' }, 'repository.is_private'), true],
  [is('equals', { value: 'undefined' }, 'pullrequest.id'), false],
  [is('equals', { value: 'Object' }, 'repository.constructor.name'), false],
  [is('contains', { value: 'atl' }, 'repository.full_name'), true],
  [is('contains', { value: 'b' }, 'file.tags'), true],
  [is('contains', { value: 'scm' }, 'repository'), true],
  [is('contains', { value: 'c' }, 'file.tags'), false],
  [is('property_exists', {}, 'repository.owner'), true],
  [is('scm', { scm: 'git' }), true],
  [is('scm', { scm: 'hg' }), false],
  [is('has_addon', { key: 'ci' }), true],
  [is('has_file', { path: 'Dockerfile' }), true],
  [is('has_file'), false],
  [is('has_files', { files: { '.hg/': null, Dockerfile: 'FROM x\n' } }), true],
  [is('has_files', { files: { '.hg': null } }), false],
  [is('has_files', { files: { Dockerfile: 'FROM x' } }), false],
  [is('user_has_premium'), false],
  [{ type: 'or', conditions: [no, yes] }, true],
  [{ type: 'and', conditions: [no, yes] }, false],
])('%j is %s, and the opposite when inverted', (condition, expected) => {
  expect(allHold([condition], facts)).toBe(expected)
  expect(allHold([{ ...condition, invert: true }], facts)).toBe(!expected)
})

test('only the owner has rights on an account', () => {
  const condition = is('has_workspace_permission', { permission: 'admin' })
  for (const user of [{ uuid: '{2}' }, undefined]) {
    expect(allHold([condition], { ...facts, context: { ...facts.context, user } })).toBe(false)
  }
})

test('an unknown condition hides its module wherever it stands', () => {
  const unknown = { condition: 'is_full_moon', invert: true }
  expect(allHold([{ type: 'or', conditions: [yes, unknown] }], facts)).toBe(false)
})

test('names the paths to look up', () => {
  const inner = [is('has_file', { path: 'a' }), is('has_files', { files: { 'b/': null } })]
  expect(pathsAskedAbout([yes, { type: 'or', conditions: inner }])).toEqual(['a', 'b'])
})

test.each([
  [{ url: '/?p={repository.is_private}' }, true],
  [{ url: '/', when: [{ type: 'or', conditions: [is('is_repo_private')] }] }, true],
  [{ url: '/', when: [is('equals', { value: true }, 'repository.is_private')] }, true],
  [{ url: '/my_private', when: [is('equals', { value: 'a_private' }, 'repository.name')] }, false],
])('only a module that asks for the visibility reads it (%#)', (module, expected) => {
  expect(readsVisibility(module)).toBe(expected)
})
