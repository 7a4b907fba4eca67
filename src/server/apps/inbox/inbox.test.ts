import { expect, onTestFinished, test } from 'vitest'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'
import { notify } from './notify.ts'

async function start() {
  const registry = await startEmptyRegistry(onTestFinished)
  const { id } = await registry.deps.forge.findUser('maintainer')
  return {
    ...registry,
    tell: (notification) => notify(registry.deps, id, notification),
    inbox: async () => (await registry.maintainer.get('/me/notifications')).body.notifications,
    unread: async () => (await registry.maintainer.get('/me/notifications/count')).body.unread,
  }
}

test('only its owner reads and dismisses a notification', async () => {
  const { maintainer, contributor, tell, inbox, unread } = await start()
  await tell({ title: 'Hello' })
  const [{ id }] = await inbox()

  await contributor.post('/me/notifications/read', { ids: [id] })
  await contributor.delete(`/me/notifications/${id}`)
  expect((await contributor.get('/me/notifications')).body.notifications).toEqual([])
  expect(await unread()).toBe(1)

  await maintainer.post('/me/notifications/read', { ids: [id] })
  expect([await unread(), await inbox()]).toMatchObject([0, [{ title: 'Hello', isRead: true }]])
  await maintainer.delete(`/me/notifications/${id}`)
  expect(await inbox()).toEqual([])
})

test('a stream keeps its latest notification, and an inbox a hundred', async () => {
  const { tell, inbox, unread } = await start()
  for (const title of ['Old', 'New']) await tell({ title, stream: 'build' })
  expect(await inbox()).toMatchObject([{ title: 'New' }])

  for (let count = 0; count < 105; count += 1) await tell({ title: 'More' })
  expect(await unread()).toBe(100)
})
