import { expect, test, vi } from 'vitest'
import { createEvents } from './events.ts'

test('a listener gets its own events from when it is added until it is removed', () => {
  const { emit, on } = createEvents()
  const listener = vi.fn()
  emit('route', '/before')
  const off = on('route', listener)
  emit('route', '/during')
  emit('visibility', false)
  off()
  emit('route', '/after')
  expect(listener.mock.calls).toEqual([['/during']])
})

test('early commands are delivered once and in order, after `on` has returned', async () => {
  const { emit, on } = createEvents()
  const [first, late] = [vi.fn(), vi.fn()]
  emit('command', 'new')
  emit('command', 'search')
  on('command', first)
  expect(first).not.toHaveBeenCalled()
  await Promise.resolve()
  on('command', late)
  emit('command', 'close')
  await Promise.resolve()
  expect(first.mock.calls).toEqual([['new'], ['search'], ['close']])
  expect(late.mock.calls).toEqual([['close']])
})
