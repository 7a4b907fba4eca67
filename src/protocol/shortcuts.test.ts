import { afterEach, expect, test, vi } from 'vitest'
import { listenForShortcuts } from './shortcuts.ts'

afterEach(() => vi.unstubAllGlobals())

function listen(signal) {
  const window = new EventTarget()
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
  const pressed = []
  const chords = ['Mod+k', 'Alt+Shift+p', 'Escape']
  listenForShortcuts(
    () => chords,
    (chord) => pressed.push(chord),
    signal,
  )
  return { window, pressed }
}
const keyDown = (fields) => Object.assign(new Event('keydown', { cancelable: true }), fields)

test.each([
  [{ key: 'k', ctrlKey: true }, ['Mod+k']],
  [{ key: 'k', metaKey: true }, ['Mod+k']],
  [{ key: 'P', shiftKey: true, altKey: true }, ['Alt+Shift+p']],
  [{ key: 'Escape' }, ['Escape']],
  [{ key: 'k' }, []],
  [{ key: 'K', ctrlKey: true, shiftKey: true }, []],
  [{ key: 'Escape', isComposing: true }, []],
  [{}, []],
])('%j presses %j', (fields, expected) => {
  const { window, pressed } = listen()
  const event = keyDown(fields)
  window.dispatchEvent(event)
  expect(pressed).toEqual(expected)
  expect(event.defaultPrevented).toBe(expected.length > 0)
})

test('a key is ignored if the page has handled it, or the signal has aborted', () => {
  const lifetime = new AbortController()
  const { window, pressed } = listen(lifetime.signal)
  const handled = keyDown({ key: 'Escape' })
  handled.preventDefault()
  window.dispatchEvent(handled)
  lifetime.abort()
  window.dispatchEvent(keyDown({ key: 'Escape' }))
  expect(pressed).toEqual([])
})
