import { expect, test, vi } from 'vitest'
import { createListeners } from './events.ts'

test('`on` gets an event’s arguments, and `onAny` gets its name too', () => {
  const { events, deliver } = createListeners()
  const [named, any] = [vi.fn(), vi.fn()]
  events.on('saved', named)
  events.onAny(any)
  deliver('saved', [1, 2])
  deliver('closed', [])
  expect(named.mock.calls).toEqual([[1, 2]])
  expect(any.mock.calls).toEqual([['saved', 1, 2], ['closed']])
})

test('`once` runs once, and does not make the next listener miss the event', () => {
  const { events, deliver } = createListeners()
  const [once, always] = [vi.fn(), vi.fn()]
  events.once('saved', once)
  events.on('saved', always)
  deliver('saved', [1])
  deliver('saved', [2])
  expect(once.mock.calls).toEqual([[1]])
  expect(always.mock.calls).toEqual([[1], [2]])
})

test('`off`, `offAll` and `offAny` remove only what they name', () => {
  const { events, deliver } = createListeners()
  const [removed, kept] = [vi.fn(), vi.fn()]
  events.on('saved', removed)
  events.on('saved', kept)
  events.on('closed', removed)
  events.onAny(removed)
  events.off('saved', removed)
  events.offAll('closed')
  events.offAny(removed)
  deliver('saved', [])
  deliver('closed', [])
  expect(removed).not.toHaveBeenCalled()
  expect(kept).toHaveBeenCalledOnce()
})
