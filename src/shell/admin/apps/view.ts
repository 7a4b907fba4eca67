import { useSearch } from 'wouter/use-browser-location'
import type { AppState } from '../../../api/contract/admin/apps.ts'

export const STATE_NAMES: Record<AppState, string> = {
  listed: 'Listed',
  waiting: 'Waiting for review',
  blocked: 'Blocked',
  withdrawn: 'Withdrawn',
  removed: 'Key only',
}

/** What the page shows. The list's filters stay in the URL while one app is open. */
export interface View {
  app?: string
  q?: string
  state?: AppState
}

export const toState = (name: string | null) =>
  (Object.keys(STATE_NAMES) as AppState[]).find((state) => state === name)

export function useView(): View {
  const search = new URLSearchParams(useSearch())
  return {
    app: search.get('app') || undefined,
    q: search.get('q') ?? '',
    state: toState(search.get('state')),
  }
}

export function pathOf(view: View): string {
  const search = new URLSearchParams(Object.entries(view).filter(([, value]) => value))
  return `/-/admin/apps${search.size ? `?${search}` : ''}`
}
