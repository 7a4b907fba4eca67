import { expect, test } from 'vitest'
import { API_DESCRIPTION, translate } from './wire.ts'

/** Returns the method table's call for `module.method` or `module.class.method`. */
function translated(name, args) {
  const [mod, ...rest] = name.split('.')
  const fn = rest.pop()
  return translate({ mod, fn, args, _cls: rest[0], _id: 'id' }).run((...call) => call)
}

test.each([
  ['env.resize', ['100%', '240px'], ['setHeight', 240]],
  ['env.resize', ['100%', '100%'], ['AP.sizeToParent']],
  ['events.emit', ['saved', 1, 2], ['AP.emit', 'saved', [1, 2]]],
  ['flag.create.constructor', [{ title: 'Hi' }], ['AP.flag', 'id', { title: 'Hi' }]],
  ['flag.create.close', [], ['AP.closeFlag', 'id']],
  [
    'messages.error.constructor',
    ['Oh', 'No'],
    ['AP.flag', 'id', { type: 'error', title: 'Oh', body: 'No', close: 'manual' }],
  ],
  [
    'messages.info.constructor',
    ['Hi', '', { fadeout: true }],
    ['AP.flag', 'id', { type: 'info', title: 'Hi', body: '', close: 'auto' }],
  ],
  ['messages.clear', [{ _id: 'other' }], ['AP.closeFlag', 'other']],
  ['dialog.getButton.disable', [], ['AP.setButton', 'id', 'disable']],
  ['dialog.close', 'not a list', ['AP.closeDialog']],
  ['cookie.save', ['name'], ['AP: cookie.save']],
])('translates %s with %j', (name, args, call) => expect(translated(name, args)).toEqual(call))

test.each([
  [['/2.0/user'], { method: 'GET', url: '/2.0/user' }],
  [['/a', { data: { q: 'x y' } }], { method: 'GET', url: '/a?q=x+y' }],
  [[{ url: '/a?page=2', data: 'q=x' }], { method: 'GET', url: '/a?page=2&q=x' }],
  [[{ url: '/a', type: 'put', data: { n: 1 } }], { method: 'PUT', url: '/a', body: '{"n":1}' }],
  [['/a', { type: 'POST', data: 'text' }], { method: 'POST', url: '/a', body: 'text' }],
])('translates AP.request with %j', (args, request) =>
  expect(translated('_globals.request', args)).toEqual(['AP.request', request]),
)

test('describes the modules, classes and promises to Atlassian’s client', () => {
  expect(API_DESCRIPTION.flag).toEqual({ create: { constructor: {}, close: {} } })
  expect(API_DESCRIPTION.context.getToken).toEqual({ returnsPromise: true })
  expect(API_DESCRIPTION.env.getLocation).toEqual({})
})
