import type { Theme } from '../../protocol/context.ts'

export type ThemePreference = Theme | 'system'

const STORAGE_KEY = 'oriel-theme'
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const CHANGE_EVENT = 'oriel:theme'

/** Holds a choice that storage would not take. The page's two bundles share no variable. */
const rootData = document.documentElement.dataset

export function themePreference(): ThemePreference {
  const preference = rootData.unsavedTheme ?? savedTheme()
  return preference === 'light' || preference === 'dark' ? preference : 'system'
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
export function setThemePreference(preference: ThemePreference): void {
  try {
    localStorage.setItem(STORAGE_KEY, preference)
    delete rootData.unsavedTheme
  } catch {
    rootData.unsavedTheme = preference
  }
  dispatchEvent(new Event(CHANGE_EVENT))
}

export function applyTheme(): void {
  const preference = themePreference()
  rootData.theme = preference !== 'system' ? preference : systemIsDark.matches ? 'dark' : 'light'
}

/** Hears of a choice made here or in another browser tab, and of the system's setting. */
export function onThemeChange(listener: () => void): () => void {
  const controller = new AbortController()
  systemIsDark.addEventListener('change', listener, controller)
  addEventListener('storage', listener, controller)
  addEventListener(CHANGE_EVENT, listener, controller)
  return () => controller.abort()
}
