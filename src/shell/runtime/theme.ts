import type { Theme } from '../../protocol/context.ts'

export type ThemePreference = Theme | 'system'

const STORAGE_KEY = 'oriel-theme'
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const CHANGE_EVENT = 'oriel:theme'

/**
 * `rootData.unsavedTheme` holds a preference that could not be stored. A variable would not do,
 * because the boot script and the shell each bundle their own copy of this file.
 */
const rootData = document.documentElement.dataset

export function themePreference(): ThemePreference {
  const preference = rootData.unsavedTheme ?? savedTheme()
  return preference === 'light' || preference === 'dark' ? preference : 'system'
}

function savedTheme(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY)
  } catch {
    // Storage throws if the viewer has blocked it.
    return null
  }
}

/** If storage is blocked or full, the preference lasts until the next page load. */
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

/** Calls `listener` when the preference changes in any browser tab, or the system's theme does. */
export function onThemeChange(listener: () => void): () => void {
  const controller = new AbortController()
  systemIsDark.addEventListener('change', listener, controller)
  addEventListener('storage', listener, controller)
  addEventListener(CHANGE_EVENT, listener, controller)
  return () => controller.abort()
}
