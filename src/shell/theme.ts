import type { Theme } from '../protocol/context.ts'

export type ThemeChoice = Theme | 'system'

const STORAGE_KEY = 'oriel-theme'
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const CHOSEN = 'oriel:theme'

export function chosenTheme(): ThemeChoice {
  try {
    const stored = localStorage.getItem(STORAGE_KEY)
    return stored === 'light' || stored === 'dark' ? stored : 'system'
  } catch {
    // Storage throws where the visitor has blocked it.
    return 'system'
  }
}

export function chooseTheme(choice: ThemeChoice): void {
  localStorage.setItem(STORAGE_KEY, choice)
  dispatchEvent(new Event(CHOSEN))
}

export function applyTheme(): void {
  const choice = chosenTheme()
  document.documentElement.dataset.theme =
    choice !== 'system' ? choice : systemIsDark.matches ? 'dark' : 'light'
}

/** Hears of a choice made here or in another browser tab, and of the system's setting. */
export function onThemeChange(listener: () => void): () => void {
  const life = new AbortController()
  systemIsDark.addEventListener('change', listener, life)
  addEventListener('storage', listener, life)
  addEventListener(CHOSEN, listener, life)
  return () => life.abort()
}
