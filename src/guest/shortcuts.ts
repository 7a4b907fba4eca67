import { listenForShortcuts } from '../protocol/shortcuts.ts'

/**
 * Passes the host's shortcuts on to `press`. After the page's listeners, the browser gives Escape to
 * the newest thing that it can close, which no script can see. So Escape waits in that line too.
 */
export function relayShortcuts(chords: () => string[], press: (chord: string) => void): void {
  const waitsInLine = 'CloseWatcher' in window && chords().includes('Escape')
  /** This stays false for a phone's Back gesture, which is no key. */
  let isKeyTaken = false

  function joinLine(): void {
    new CloseWatcher().onclose = () => {
      joinLine()
      if (!isKeyTaken) press('Escape')
    }
  }
  function onKey(): void {
    isKeyTaken = true
    setTimeout(() => {
      isKeyTaken = false
    })
  }
  if (waitsInLine) {
    joinLine()
    addEventListener('keydown', onKey, true)
  }

  listenForShortcuts(chords, (chord, event) => {
    isKeyTaken = false
    if (waitsInLine && chord === 'Escape' && event.isTrusted) return
    event.preventDefault()
    press(chord)
  })
}
