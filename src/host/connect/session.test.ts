import { afterEach, expect, test, vi } from 'vitest'
import { OrielError } from '../../model/error.ts'
import { XdmSession } from './session.ts'

const ORIGIN = 'https://app.example'

afterEach(() => vi.restoreAllMocks())

function open(dispatch) {
  const postMessage = vi.fn()
  const report = vi.fn()
  const greeting = { source: { postMessage }, origin: ORIGIN, data: { type: 'init', eid: 'frame' } }
  const session = new XdmSession({ greeting, dispatch, report })
  /** Resolves to the arguments of the response, or to undefined if none is sent. */
  async function request(mod, fn, eid = 'frame') {
    postMessage.mockClear()
    session.receive({ data: { type: 'req', eid, mod, fn, args: ['/2.0/user'], mid: '1' } })
    await new Promise(setImmediate)
    return postMessage.mock.lastCall?.[0].args
  }
  return { session, greeting, postMessage, report, request }
}

test('the greeting is acknowledged, and only message events reach the guest', () => {
  const { session, greeting, postMessage, report } = open()
  session.receive(greeting)
  session.emit('route', '/a')
  session.emit('message', { name: 'saved', data: [1] })
  expect(report).toHaveBeenCalledWith('connected')
  expect(postMessage.mock.calls).toEqual([
    [{ type: 'init_received' }, ORIGIN],
    [{ type: 'evt', etyp: 'saved', evnt: [1] }, ORIGIN],
  ])
})

test('a promise gets its result after an empty error, and a callback gets it alone', async () => {
  const { request } = open(async () => 'result')
  expect(await request('context', 'getToken')).toEqual([undefined, 'result'])
  expect(await request('env', 'getLocation')).toEqual(['result'])
})

test('a failure rejects a promise, and is only logged for a callback', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const outcome = { err: 'Not found', xhr: { status: 404 } }
  const { request } = open(async (_, name) => {
    throw new OrielError('forbidden', 'No.', name === 'AP.request' ? { outcome } : {})
  })
  expect(await request('_globals', 'request')).toEqual([outcome])
  expect(await request('context', 'getToken')).toEqual([{ err: 'No.' }])
  expect(await request('env', 'getLocation')).toBeUndefined()
  expect(warn.mock.calls).toEqual([['Oriel: AP.env.getLocation failed. No.']])
})

test('nothing is sent for another frame’s id, or once the session has closed', async () => {
  const { session, request } = open(async () => 'result')
  expect(await request('context', 'getToken', 'other')).toBeUndefined()
  const pending = request('context', 'getToken')
  session.close()
  expect(await pending).toBeUndefined()
})
