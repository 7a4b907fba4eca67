import { useMemo } from 'react'
import { useSearch } from 'wouter'
import type { PickedFile } from '../../api/contract/preview.ts'
import { takesFile } from '../../model/file-viewer.ts'
import type { PageModule } from '../../model/page.ts'
import { PREVIEW_VIEWERS, type PreviewViewer } from '../../model/preview.ts'
import type { Theme } from '../../protocol/context.ts'
import { navigate } from '../runtime/platform.ts'

const MAX_DELAY_MS = 60_000

/** The preview's controls, kept in the query string so that a preview can be linked to. */
export interface PreviewParams {
  source?: string
  module?: string
  route: string
  /** The kind of sample page. */
  on?: string
  /** One of a declared product's locations. */
  location?: string
  /** The sample page's repository, as `owner/name`. */
  repo?: string
  /** The path of the file that a file viewer shows. */
  file?: string
  viewer: PreviewViewer
  theme?: Theme
  locale: string
  width?: number
  /** The permissions that the app is denied. */
  deny: string[]
  /** The bridge method whose calls are delayed by `delay` milliseconds, or `*` for all. */
  slow?: string
  delay: number
  /** Starts no frame, so that a test can seed the app's data first. */
  isIdle: boolean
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
    on: text('on'),
    location: text('location'),
    repo: text('repo'),
    file: text('file'),
    viewer: oneOf('viewer', PREVIEW_VIEWERS) ?? 'admin',
    theme: oneOf('theme', ['light', 'dark']),
    locale: text('locale') ?? navigator.language,
    width: Number(text('width')) || undefined,
    deny: text('deny')?.split(',') ?? [],
    slow: text('slow'),
    delay: Math.min(Number(text('delay')) || 2000, MAX_DELAY_MS),
    isIdle: query.has('idle'),
  }
}

export function usePreviewParams(): PreviewParams {
  const search = useSearch()
  // The router decodes the query string, which would break a route with a percent escape.
  return useMemo(() => readPreviewParams(search && location.search), [search])
}

/**
 * Whether the author has chosen a module, which the preview then shows even if a page would not.
 * A file viewer still needs a file that it takes.
 */
export function isChosen(module: PageModule, on: string, params: PreviewParams): boolean {
  const needsFile = module.type === 'file-viewer' && on === 'repo'
  if (needsFile && !(module.file && takesFile(module, module.file.path))) return false
  return module.key === params.module && module.on === on
}

/** The key of the module that the address asks for. A file alone asks for its viewer. */
export const wantedModule = ({ module, file }: PreviewParams, picked: PickedFile | undefined) =>
  module ?? (file && picked?.module)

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
