import { useMemo } from 'react'
import { useSearch } from 'wouter'
import { PREVIEW_VIEWERS, type PreviewViewer } from '../../model/preview.ts'
import type { Theme } from '../../protocol/context.ts'
import { navigate } from '../runtime/platform.ts'

const MAX_DELAY_MS = 60_000

/** All that the developer picks. It lives in the page's query, so it can be linked to. */
export interface PreviewParams {
  source?: string
  module?: string
  route: string
  on?: 'repo' | 'profile'
  viewer: PreviewViewer
  theme?: Theme
  locale: string
  width?: number
  /** Permissions that are taken from the app. */
  deny: string[]
  /** The method whose calls are held for `delay` milliseconds, or `*`. */
  slow?: string
  delay: number
}

export function readPreviewParams(search = location.search): PreviewParams {
  const query = new URLSearchParams(search)
  const text = (name: string) => query.get(name) || undefined
  const oneOf = <Value extends string>(name: string, values: readonly Value[]) =>
    values.find((value) => value === text(name))
  return {
    source: text('source'),
    module: text('module'),
    route: text('route') ?? '/',
    on: oneOf('on', ['repo', 'profile']),
    viewer: oneOf('viewer', PREVIEW_VIEWERS) ?? 'admin',
    theme: oneOf('theme', ['light', 'dark']),
    locale: text('locale') ?? navigator.language,
    width: Number(text('width')) || undefined,
    deny: text('deny')?.split(',') ?? [],
    slow: text('slow'),
    delay: Math.min(Number(text('delay')) || 2000, MAX_DELAY_MS),
  }
}

export function usePreviewParams(): PreviewParams {
  const search = useSearch()
  // The router's copy is decoded, which would break a route that holds an escape.
  return useMemo(() => readPreviewParams(search && location.search), [search])
}

type ParamChanges = { [Name in keyof PreviewParams]?: string }

export function hrefWith(changes: ParamChanges): string {
  const query = new URLSearchParams(location.search)
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value)
    else query.delete(name)
  }
  return `${location.pathname}?${query}`
}

export function setPreviewParams(changes: ParamChanges, { replace = true } = {}): void {
  void navigate(hrefWith(changes), { replace, keepScroll: true })
}
