import { on } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { startWithApp } from '../../../../test-support/bridge.ts'

const namesIn = ({ body }) => body.changes.map(({ key, scope }) => `${scope} ${key}`)

/** Opens a page's live socket, and returns a function that gives its next message. */
async function openSocket({ port }, query) {
  const socket = new WebSocket(`ws://localhost:${port}/api/v1/live?${query}`)
  onTestFinished(() => socket.terminate())
  const messages = on(socket, 'message')
  const next = async () => String((await messages.next()).value[0])
  expect(await next()).toBe('changed')
  return next
}

test('a page learns each changed key once, but not its own, and not another viewer’s', async () => {
  const { anonymous, contributor, maintainer, at } = await startWithApp(onTestFinished)
  const write = (query, value) => maintainer.put(at('storage', query), { value })
  await write({ key: 'a' }, 1)
  await write({ key: 'b', writer: 'me' }, 1)
  await write({ key: 'a' }, null)
  await write({ key: 'absent' }, null)
  await write({ key: 'refused', ifVersion: 7 }, 1)
  await write({ key: 'own', scope: 'viewer' }, 1)

  const seen = await maintainer.get(at('storage/changes', { writer: 'me' }))
  expect(namesIn(seen)).toEqual(['shared a', 'viewer own'])
  for (const other of [anonymous, contributor])
    expect(namesIn(await other.get(at('storage/changes')))).toEqual(['shared b', 'shared a'])

  await write({ key: 'c' }, 1)
  const { cursor: after } = seen.body
  expect(namesIn(await maintainer.get(at('storage/changes', { after })))).toEqual(['shared c'])
})

test('no key reaches a viewer who has lost the page, or whose app is off', async () => {
  const registry = await startWithApp(onTestFinished, {}, 'maintainer/vault')
  const { contributor, maintainer, target, at } = registry
  const grant = '/repos/maintainer/vault/collaborators/contributor'
  await maintainer.put(at('storage', { key: 'k' }), { value: 1 })
  await maintainer.put(grant, { right: 'read' })
  expect(namesIn(await contributor.get(at('storage/changes')))).toEqual(['shared k'])

  await maintainer.delete(grant)
  expect((await contributor.get(at('storage/changes'))).status).toBe(404)
  await maintainer.delete(target)
  expect((await maintainer.get(at('storage/changes'))).status).toBe(404)
})

test('only a socket that asks hears of storage, and only of entries that its viewer reads', async () => {
  const registry = await startWithApp(onTestFinished)
  const { maintainer, target, at } = registry
  const notice = `storage ${new URLSearchParams(at('')).get('installation')}`
  const older = await openSocket(registry, 'resource=maintainer/atlas')
  const asking = await openSocket(registry, 'resource=maintainer/atlas&storage=1')

  await maintainer.put(at('storage', { key: 'k' }), { value: 1 })
  expect(await asking()).toBe(notice)
  const late = await openSocket(registry, 'resource=maintainer/atlas&storage=1')
  expect(await late(), 'it may have missed the write').toBe(notice)

  await maintainer.put(at('storage', { key: 'k', scope: 'viewer' }), { value: 1 })
  await maintainer.delete(target)
  expect([await older(), await late()]).toEqual(['changed', 'changed'])
})

test('a bucket keeps its newest 2,000 changes', async () => {
  const { maintainer, deps, at } = await startWithApp(onTestFinished)
  const installationId = new URLSearchParams(at('')).get('installation')
  const rows = Array.from({ length: 2000 }, (_, index) => ({
    ...{ installationId, ownerId: '', key: `old ${index}`, writer: '' },
    changedAt: new Date(index).toISOString(),
  }))
  await deps.store.insertInto('storageChanges').values(rows).execute()
  await maintainer.put(at('storage', { key: 'new' }), { value: 1 })

  const names = namesIn(await maintainer.get(at('storage/changes')))
  expect([names.length, names[0], names.at(-1)]).toEqual([2000, 'shared old 1', 'shared new'])
})
