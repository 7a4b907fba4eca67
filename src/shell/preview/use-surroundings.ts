import { useSyncExternalStore } from 'react'
import type { Host } from '../../host/index.ts'
import { EMPTY_STATE } from '../../host/runtime.ts'
import { onThemeChange } from '../theme.ts'

const nothingToHear = () => () => {}

export function useSiteTheme(): string | undefined {
  return useSyncExternalStore(onThemeChange, () => document.documentElement.dataset.theme)
}

export function useBadges(host: Host | undefined): Record<string, string> {
  return useSyncExternalStore(
    host?.store.subscribe ?? nothingToHear,
    () => (host?.store.getState() ?? EMPTY_STATE).badges,
  )
}
