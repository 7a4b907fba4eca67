/** Returns the chord of a key press, such as `Mod+k`, `Alt+Shift+p` or `Escape`. */
function chordOf(event: KeyboardEvent): string {
  const modifiers = [
    (event.ctrlKey || event.metaKey) && 'Mod',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ]
  // Autofill sends key events that have no key.
  const key = event.key?.length === 1 ? event.key.toLowerCase() : event.key
  return [...modifiers, key].filter(Boolean).join('+')
}

/** Calls `onPress` for a listed chord that nothing on the page has handled. */
export function listenForShortcuts(
  chords: () => string[],
  onPress: (chord: string) => void,
  signal?: AbortSignal,
): void {
  const onKeyDown = (event: KeyboardEvent) => {
    const chord = chordOf(event)
    if (event.defaultPrevented || event.isComposing || !chords().includes(chord)) return
    event.preventDefault()
    onPress(chord)
  }
  addEventListener('keydown', onKeyDown, { signal })
}
