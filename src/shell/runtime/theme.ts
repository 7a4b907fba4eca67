import type { Theme } from '../../protocol/context.ts'

export type ThemeChoice = Theme | 'system'

const STORAGE_KEY = 'oriel-theme'
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const CHOSEN = 'oriel:theme'

/** Holds a choice that storage would not take. The page's two bundles share no variable. */
const page = document.documentElement.dataset

export function chosenTheme(): ThemeChoice {
  const choice = page.unsavedTheme ?? savedTheme()
  return choice === 'light' || choice === 'dark' ? choice : 'system'
}

function savedTheme(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY)
  } catch {
    // Storage throws where the visitor has blocked it.
    return null
  }
}

/** Where storage is blocked or full, the choice lasts as long as the page. */
export function chooseTheme(choice: ThemeChoice): void {
  try {
    localStorage.setItem(STORAGE_KEY, choice)
    delete page.unsavedTheme
  } catch {
    page.unsavedTheme = choice
  }
  dispatchEvent(new Event(CHOSEN))
}

export function applyTheme(): void {
  const choice = chosenTheme()
  page.theme = choice !== 'system' ? choice : systemIsDark.matches ? 'dark' : 'light'
}

/** Hears of a choice made here or in another browser tab, and of the system's setting. */
export function onThemeChange(listener: () => void): () => void {
  const life = new AbortController()
  systemIsDark.addEventListener('change', listener, life)
  addEventListener('storage', listener, life)
  addEventListener(CHOSEN, listener, life)
  return () => life.abort()
}
