import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Visibility } from '../frame/visibility.ts'
import { showAppModal } from './app-modal.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

function createCall() {
  const session = new AbortController()
  const frame = { module: { app: { name: 'Notes' } }, visibility: new Visibility() }
  frame.visibility.set(true)
  return { frame, session, runtime: {} }
}
const dismissed = async () => undefined
const answered = async () => 'yes'
const leftOpen = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))

test('a frame has one modal at a time, which closes when the frame is hidden', async () => {
  const call = createCall()
  const first = showAppModal(call, leftOpen)
  await expect(showAppModal(call, answered)).rejects.toMatchObject({ code: 'conflict' })
  call.frame.visibility.set(false)
  await expect(first).rejects.toMatchObject({ code: 'hidden' })
  call.frame.visibility.set(true)
  expect(await showAppModal(call, answered)).toBe('yes')
})

test('a modal closes with its session', async () => {
  const call = createCall()
  const answer = showAppModal(call, leftOpen)
  call.session.abort('gone')
  await expect(answer).rejects.toBe('gone')
})

test('four dismissals block a frame for 20 seconds, and answers do not count', async () => {
  const call = createCall()
  for (let count = 0; count < 4; count++) {
    await showAppModal(call, answered)
    await showAppModal(call, dismissed)
  }
  vi.advanceTimersByTime(19_999)
  await expect(showAppModal(call, answered)).rejects.toMatchObject({ code: 'rate-limited' })
  vi.advanceTimersByTime(1)
  expect(await showAppModal(call, answered)).toBe('yes')
})
