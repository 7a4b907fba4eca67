import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { FrameAttempt } from './attempt.ts'

const ORIGIN = 'https://app.example'

beforeEach(() => vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** Starts an attempt on a fake iframe. `greet` posts penpal's SYN from a document in it. */
function start(diagnose = () => new Promise(() => {})) {
  const window = new EventTarget()
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
  vi.stubGlobal('navigator', { onLine: true })
  const contentWindow = { postMessage: vi.fn() }
  const iframe = Object.assign(new EventTarget(), {
    src: `${ORIGIN}/tab`,
    contentWindow,
    remove: vi.fn(),
  })
  const events = []
  const attempt = new FrameAttempt({
    iframe,
    slowMs: 3000,
    deadlineMs: 10_000,
    context: () => ({ app: 'notes' }),
    diagnose,
    isInView: () => true,
    report: ({ type, fault }) => events.push(fault ? `${type}: ${fault.kind}` : type),
  })
  function greet(participantId, { origin = ORIGIN, source = contentWindow } = {}) {
    const data = { namespace: 'penpal', type: 'SYN', participantId }
    const event = new MessageEvent('message', { data, origin })
    window.dispatchEvent(Object.defineProperty(event, 'source', { value: source }))
  }
  return { attempt, iframe, events, greet, posted: contentWindow.postMessage.mock.calls }
}

test('a greeting is answered first with the welcome, and only to the module’s origin', () => {
  const { greet, posted, events } = start()
  greet('first')
  expect(events).toEqual(['greeted'])
  expect(posted[0][0]).toEqual({ orielProtocol: 1, context: { app: 'notes' } })
  expect(new Set(posted.map(([, origin]) => origin))).toEqual(new Set([ORIGIN]))
})

test('another window is ignored, and another origin fails the frame', () => {
  const { greet, posted, events } = start()
  greet('first', { source: {} })
  expect(events).toEqual([])
  greet('first', { origin: 'https://other.example' })
  expect(events).toEqual(['failed: redirected'])
  expect(posted).toEqual([])
})

test('each document gets one session, which closes the previous one', () => {
  const { attempt, greet } = start()
  greet('first')
  const first = attempt.session
  greet('first')
  expect(attempt.session).toBe(first)
  greet('second')
  expect([first.signal.aborted, attempt.session.signal.aborted]).toEqual([true, false])
})

test('a page that never loads is slow, is probed and reaches the deadline', async () => {
  const { events } = start(async () => ({ kind: 'unreachable' }))
  await vi.advanceTimersByTimeAsync(10_000)
  expect(events).toEqual(['slow', 'probed: unreachable', 'deadline'])
})

test('a loaded page waits only a second for the probe', () => {
  const { iframe, events } = start()
  iframe.dispatchEvent(new Event('load'))
  vi.advanceTimersByTime(1000)
  expect(events).toEqual(['loaded', 'probed'])
})

test('an ended attempt leaves nothing behind', () => {
  const { attempt, iframe, greet, events } = start()
  greet('first')
  const { signal } = attempt.session
  attempt.end()
  greet('second')
  expect(events).toEqual(['greeted'])
  expect(signal.aborted).toBe(true)
  expect(iframe.remove).toHaveBeenCalled()
  expect(vi.getTimerCount()).toBe(0)
})
