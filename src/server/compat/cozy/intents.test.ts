import { afterAll, expect, test } from 'vitest'
import { cozyApp, packagesOn } from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const { install } = packagesOn(oriel, await startSites(afterAll))

test('an intent names the user’s own apps that offer it, and only they may read it', async () => {
  const intents = [{ action: 'PICK', type: ['image/*'], href: '/#/pick' }]
  const photos = await install('photos', cozyApp({ intents }))
  const foreign = await install('photos', cozyApp({ intents }), 'maintainer')
  const notes = await install('notes', cozyApp())
  const ask = async (attributes) => (await notes.asApp()).call('POST', '/intents', attributes)

  const { id, attributes } = (await ask({ action: 'pick', type: 'image/png' })).body.data
  expect(attributes).toMatchObject({
    client: notes.origin,
    services: [{ slug: 'photos', href: `${photos.origin}/?intent=${id}#/pick` }],
  })
  const statusFor = async (app) => (await (await app.asApp()).call('GET', `/intents/${id}`)).status
  expect([await statusFor(photos), await statusFor(notes), await statusFor(foreign)]).toEqual([
    200, 403, 404,
  ])
  expect((await photos.visit(`/?intent=${id}`)).headers['content-security-policy']).toContain(
    notes.origin,
  )
  expect((await photos.visit('/?intent=x')).headers['content-security-policy']).not.toContain(
    notes.origin,
  )

  expect(
    (await ask({ action: 'PICK', type: 'text/plain' })).body.data.attributes.services,
  ).toBeNull()
  expect((await ask({ action: 'PICK' })).status).toBe(422)
})

test('notifications follow the rules of their category', async () => {
  const notifications = {
    plain: {},
    latest: { collapsible: true, multiple: true },
    alarm: { stateful: true },
  }
  const bank = await (await install('bank', cozyApp({ name: 'Bank', notifications }))).asApp()
  const send = async (attributes) => (await bank.call('POST', '/notifications', attributes)).status
  for (const [category, title, more] of [
    ['plain', 'one'],
    ['plain', 'two'],
    ['latest', 'replaced', { category_id: 'a' }],
    ['latest', 'balance a', { category_id: 'a' }],
    ['latest', 'balance b', { category_id: 'b' }],
    ['alarm', 'low', { state: true }],
    ['alarm', 'still low', { state: true }],
    ['alarm', 'fine', { state: false }],
    ['alarm', 'low again', { state: true }],
  ]) {
    expect(await send({ category, title, ...more })).toBe(201)
  }
  const inbox = (await oriel.contributor.get('/me/notifications')).body.notifications
  expect(inbox.map(({ title }) => title).sort()).toEqual(
    ['balance a', 'balance b', 'low', 'low again', 'one', 'two'].map((title) => `Bank: ${title}`),
  )
  expect(await send({ category: 'plain' })).toBe(400)
  expect(await send({ category: 'undeclared', title: 'x' })).toBe(403)
})
