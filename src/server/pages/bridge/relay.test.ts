import { randomUUID } from 'node:crypto'
import { expect, onTestFinished, test } from 'vitest'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'

async function startRelay() {
  const { url, deps } = await startEmptyRegistry(onTestFinished)
  const headers = { origin: 'https://app.example' }
  const read = (id: string) => fetch(`${url}/api/v1/relay/${id}`, { headers })
  const send = (id: string, body: Uint8Array<ArrayBuffer>) =>
    fetch(`${url}/api/v1/relay/${id}`, { method: 'POST', headers, body })
  return { read, send, store: deps.store }
}

test('an id takes one message from any origin, and gives it back as bytes', async () => {
  const { read, send } = await startRelay()
  const id = randomUUID()
  const bytes = new Uint8Array(64 * 1024).map((_, index) => index)
  expect((await read(id)).status).toBe(204)
  expect((await send(id, bytes)).status).toBe(204)

  const refusals = [
    await send(id, new Uint8Array(1)),
    await send(randomUUID(), new Uint8Array(bytes.length + 1)),
    await send('guessable', bytes),
  ]
  expect(refusals.map(({ status }) => status)).toEqual([409, 413, 400])

  for (const answer of [await read(id), await read(id)]) {
    expect(Object.fromEntries(answer.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'content-type': 'application/octet-stream',
    })
    expect(Buffer.from(await answer.arrayBuffer()).equals(bytes)).toBe(true)
  }
})

test('a message expires, and the oldest makes room for a new one', async () => {
  const { read, send, store } = await startRelay()
  const row = (ageMs: number) => ({ id: randomUUID(), body: 'AA==', sentAt: fromNow(-ageMs) })
  const [expired, oldest] = [row(6 * MINUTE), row(2 * MINUTE)]
  const others = Array.from({ length: 999 }, () => row(MINUTE))
  await store
    .insertInto('relayMessages')
    .values([expired, oldest, ...others])
    .execute()
  expect([(await read(expired.id)).status, (await read(oldest.id)).status]).toEqual([204, 200])

  const id = randomUUID()
  await send(id, new Uint8Array(1))
  expect([(await read(oldest.id)).status, (await read(id)).status]).toEqual([204, 200])
  expect(await store.selectFrom('relayMessages').select('id').execute()).toHaveLength(1000)
})
