import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { startHeartbeat } from './heartbeat.ts'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const seconds = (count) => vi.advanceTimersByTimeAsync(count * 1000)

function start(ping, isInView = () => true) {
  const spies = { ping: vi.fn(ping), onAnswer: vi.fn(), onSilence: vi.fn() }
  return { ...spies, stop: startHeartbeat({ ...spies, isInView }) }
}

test.each([
  ['answers', () => Promise.resolve()],
  ['has no ping method', () => Promise.reject(new Error('Method not found'))],
])('a guest that %s is alive', async (_, ping) => {
  const { onAnswer, onSilence } = start(ping)
  await seconds(10)
  expect(onAnswer).toHaveBeenCalledTimes(10)
  expect(onSilence).not.toHaveBeenCalled()
})

test('three missed beats are reported once, and a late answer resumes the pings', async () => {
  let answer = () => {}
  const { ping, onAnswer, onSilence } = start(() => new Promise((resolve) => (answer = resolve)))
  await seconds(3)
  expect(onSilence).not.toHaveBeenCalled()
  await seconds(1)
  expect(onSilence).toHaveBeenCalledOnce()
  await seconds(10)
  expect(onSilence).toHaveBeenCalledOnce()
  expect(ping).toHaveBeenCalledOnce()

  answer()
  await seconds(1)
  expect(onAnswer).toHaveBeenCalledOnce()
  expect(ping).toHaveBeenCalledTimes(2)
})

test('time out of view does not count as silence', async () => {
  let isInView = true
  const { onSilence } = start(
    () => new Promise(() => {}),
    () => isInView,
  )
  await seconds(1)
  isInView = false
  await seconds(60)
  expect(onSilence).not.toHaveBeenCalled()
  isInView = true
  await seconds(3)
  expect(onSilence).toHaveBeenCalledOnce()
})

test('a stopped heartbeat sends no ping', async () => {
  const { ping, stop } = start(async () => {})
  stop()
  await seconds(5)
  expect(ping).not.toHaveBeenCalled()
})
