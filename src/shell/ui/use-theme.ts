import { useSyncExternalStore } from 'react'
import { onThemeChange } from '../runtime/theme.ts'

/** The theme that the page shows: `light` or `dark`. */
export function useTheme(): string | undefined {
  return useSyncExternalStore(onThemeChange, () => document.documentElement.dataset.theme)
}
