import { expect, test } from 'vitest'
import { chordOf } from './shortcuts.ts'

test.each([
  [{ key: 'k', ctrlKey: true }, 'Linux x86_64', 'Mod+k'],
  [{ key: 'k', metaKey: true }, 'MacIntel', 'Mod+k'],
  [{ key: 'k', ctrlKey: true }, 'MacIntel', 'Control+k'],
  [{ key: 'P', shiftKey: true, altKey: true }, 'Win32', 'Alt+Shift+p'],
  [{ key: 'K', ctrlKey: true, shiftKey: true }, 'Win32', 'Mod+Shift+k'],
  [{ key: 'Escape' }, 'iPad', 'Escape'],
  [{}, 'Win32', ''],
])('%j on %s is "%s"', (event, platform, chord) => expect(chordOf(event, platform)).toBe(chord))
