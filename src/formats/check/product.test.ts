import { expect, test } from 'vitest'
import { read, SAMPLES, verdicts } from '../../../test-support/descriptors.ts'
import { deskApp, deskPanel, deskProduct } from '../../../test-support/desk.ts'

const products = [deskProduct()]
const URL = 'https://notes.example/'
const withPanel = (fields) => ({ modules: [deskPanel(URL, fields)] })
const withHook = (fields) => ({
  webhooks: [{ on: 'inbox', event: 'ticket:saved', url: URL, ...fields }],
})

test('an app may use all that its product declares, and the permissions that all products have', () => {
  const app = deskApp('notes', {
    permissions: ['ticket:read', 'identity'],
    ...withPanel({ url: `${URL}?ticket={ticket.id}&inbox={resource.name}` }),
    ...withHook(),
  })
  expect(read(app, { products, strict: true })).toMatchObject({ app, diagnostics: [] })
})

test.each([
  [{ product: 'dsek' }, '"dsek", which is not declared', 'desk'],
  [{ permissions: ['ticket:raed'] }, 'permission “ticket:raed”, which Desk does', 'ticket:read'],
  [{ permissions: ['repo:read'] }, 'permission “repo:read”', 'ticket:read, ticket:write'],
  [withPanel({ on: 'repo', location: undefined }), 'kind “repo”', 'inbox'],
  [withPanel({ location: 'ticket.top' }), 'location “ticket.top”', 'ticket.sidebar'],
  [withPanel({ type: 'tab' }), 'which takes a panel on “inbox”', 'declaration'],
  [withHook({ event: 'ticket:save' }), 'event “ticket:save”', 'ticket:saved'],
  [{ ...withHook(), permissions: [] }, 'without the permission “ticket:read”', 'declaration'],
  [{ personal: true }, 'only for apps that name no product', 'Remove'],
  [{ assets: [{ type: 'script', url: URL }] }, 'only for apps that name no product', 'Remove'],
])('what its product lacks refuses an app (%#)', (fields, message, hint) => {
  expect(read(deskApp('notes', fields), { products })).toMatchObject({
    app: undefined,
    diagnostics: [
      { message: expect.stringContaining(message), hint: expect.stringContaining(hint) },
    ],
  })
})

test('a malformed entry does not hide the faults of the others', () => {
  const modules = [deskPanel(URL, { label: 7 }), deskPanel(URL, { key: 'b', location: 'nowhere' })]
  const { diagnostics } = read(deskApp('notes', { modules }), { products })
  expect(diagnostics.map(({ message }) => message.split(' ')[0])).toEqual([
    '"modules[0].label"',
    '"modules[1].location"',
  ])
})

test.each([
  { url: `${URL}?id={ticket.id}` },
  { when: [{ condition: 'equals', target: 'ticket.state', params: { value: 'open' } }] },
])('a module that reads context which it is not given gets a warning (%#)', (fields) => {
  const verdictsWith = (permissions) =>
    verdicts(read(deskApp('notes', { ...withPanel(fields), permissions }), { products }))
  expect(verdictsWith(['ticket:read'])).toEqual([])
  expect(verdictsWith([])).toEqual(['warning no-context'])
})

test('with no declaration at hand, an app is read with a warning', () =>
  expect(verdicts(read(deskApp('notes')))).toEqual(['warning unchecked-product']))

test('an app that names no product is the forge’s, and is kept to its kinds and permissions', () => {
  const { diagnostics } = read(deskApp('notes', { product: undefined }), { products })
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining('must be one of repo:read, identity'),
    expect.stringContaining('must be one of repo:read, identity'),
    '"modules[0].on" must be one of repo, profile.',
  ])
  expect(verdicts(read(SAMPLES.native, { products, requiredProduct: 'desk' }))).toEqual([
    'error other-product',
  ])
})

test('neither a surface nor the forge’s key is taken from a descriptor', () => {
  const { app } = read({ ...JSON.parse(SAMPLES.native), product: 'forge', surface: {} })
  expect(app).toStrictEqual(read(SAMPLES.native).app)
  expect(Object.keys(app)).not.toContain('surface')
})
