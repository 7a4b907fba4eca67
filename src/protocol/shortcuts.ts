/** What the browser itself closes or clears on Escape. */
const TAKES_ESCAPE =
  ':popover-open:not([popover=manual]),dialog:modal,:fullscreen,[type=search]:focus'

/** Returns the chord of a key press, such as `Mod+k`, `Alt+Shift+p` or `Escape`. */
export function chordOf(event: KeyboardEvent, platform: string): string {
  // On Apple's systems, Control with a letter edits text.
  const isApple = /Mac|iP/.test(platform)
  const modifiers = [
    (event.metaKey || event.ctrlKey) && (isApple && event.ctrlKey ? 'Control' : 'Mod'),
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ]
  // Autofill sends key events that have no key.
  const key = event.key?.length === 1 ? event.key.toLowerCase() : event.key
  return [...modifiers, key].filter(Boolean).join('+')
}

/**
 * Calls `onPress` for a listed chord that nobody else is using: not the page, not the browser, and
 * not the system's text input.
 */
export function listenForShortcuts(
  chords: () => string[],
  onPress: (chord: string, event: KeyboardEvent) => void,
  signal?: AbortSignal,
): void {
  function beforePage(event: KeyboardEvent): void {
    const chord = chordOf(event, navigator.platform)
    // Safari ends a composition before it sends the key that ended it, with the code 229.
    const isTextInput = event.isComposing || event.keyCode === 229
    if (isTextInput || event.repeat || !chords().includes(chord)) return

    // Most menus close on Escape without calling `preventDefault`, but they do change the page.
    let isUsed = false
    const changes = new MutationObserver((records) => {
      // Libraries note on the root element that the keyboard is in use.
      isUsed ||= records.some(({ target }) => target !== document.documentElement)
    })
    for (const root of chord === 'Escape' ? event.composedPath() : []) {
      if (!(root instanceof Document || root instanceof ShadowRoot)) continue
      isUsed ||= [...root.querySelectorAll<HTMLInputElement>(TAKES_ESCAPE)].some(
        ({ value }) => value !== '',
      )
      changes.observe(root, { subtree: true, childList: true, attributes: true })
    }

    function afterPage(bubbled: Event): void {
      if (bubbled === event && !isUsed && !event.defaultPrevented) onPress(chord, event)
    }
    // A listener that is added this late runs after all of the page's own.
    addEventListener('keydown', afterPage)
    setTimeout(() => {
      removeEventListener('keydown', afterPage)
      changes.disconnect()
    })
  }
  addEventListener('keydown', beforePage, { capture: true, signal })
}
