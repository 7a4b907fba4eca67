import { useSyncExternalStore } from 'react'
import { EMPTY_STATE } from '../../host/frame/runtime.ts'
import type { Host } from '../../host/index.ts'
import { onThemeChange } from '../runtime/theme.ts'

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
