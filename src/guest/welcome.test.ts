import { afterEach, expect, test, vi } from 'vitest'
import { awaitWelcome } from './welcome.ts'

const HOST = 'https://host.example'
const parent = {}
const context = { app: 'notes' }

afterEach(() => vi.unstubAllGlobals())

/** Posts a welcome with `changes`, and resolves to the context if the guest accepts it. */
function post(hosts, changes) {
  const window = new EventTarget()
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
  vi.stubGlobal('parent', parent)
  const welcome = awaitWelcome(hosts, new AbortController().signal)
  const message = { source: parent, origin: HOST, data: { orielProtocol: 1, context }, ...changes }
  window.dispatchEvent(Object.assign(new Event('message'), message))
  return Promise.race([welcome, 'ignored'])
}

test('accepts a welcome from a listed host, or from any with *', async () => {
  expect(await post([HOST])).toBe(context)
  expect(await post(['*'], { origin: 'https://other.example' })).toBe(context)
})

test.each([
  ['another window', { source: {} }],
  ['another origin', { origin: 'https://other.example' }],
  ['another version', { data: { orielProtocol: 2, context } }],
  ['no context', { data: { orielProtocol: 1 } }],
  ['no data', { data: null }],
])('ignores a message with %s', async (_, changes) =>
  expect(await post([HOST], changes)).toBe('ignored'),
)
