import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import type { App, Module } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { PLACEHOLDER } from '../../../model/url-templates.ts'
import { parseUrl } from '../../../model/urls.ts'
import { decodeHtml } from '../../lib/decode-text.ts'
import { routedModules } from '../../lib/http/route-page.ts'
import { quoted } from '../archive/errors.ts'
import { filesShownByHost, matchRoute, safeSegmentsOf } from '../urls/routing.ts'

/** Maps each file's path in a package to its path on the disk. */
export type PackageFiles = Map<string, string>

interface Page {
  url: URL
  file: string
}

const ROOT = 'http://package'
const SOURCE_FILE = /\.([cm]?ts|[jt]sx|vue|svelte)$/

/**
 * Refuses an app that could only show a blank frame: one that lacks a file, or is not built.
 * `place` is what messages call the package.
 */
export async function checkContents(app: App, files: PackageFiles, place: string): Promise<void> {
  const find = (file: string) => files.get(file) ?? files.get(file.normalize('NFD'))
  const missing = namedFiles(app).find((file) => !find(file))
  if (missing !== undefined) {
    const remedy = 'Add it, or set "baseUrl" if you host the app yourself.'
    throw refusal(
      `The descriptor names ${quoted(missing)}, but ${place} has no such file. ${remedy}`,
    )
  }

  for (const { url, file: page } of pagesOf(app)) {
    const html = decodeHtml(await readFile(find(page) ?? page))
    for (const { src, isModule } of scriptsIn(html)) {
      const file = fileBehind(app, parseUrl(src, url.href))
      if (file === undefined) continue
      const loads = `${quoted(page)} loads ${quoted(src)}`
      if (isModule && SOURCE_FILE.test(file))
        throw refusal(`${loads}, which is source code. Build the app, and publish the build.`)
      if (find(file)) continue
      if (src.startsWith('/') && [...files.keys()].some((path) => file.endsWith(`/${path}`))) {
        const remedy = "In vite.config, or its like, set base: './' and build again."
        throw refusal(`${loads}, so it was built for another address. ${remedy}`)
      }
      if (isModule) throw refusal(`${loads}, but ${place} has no such file.`)
    }
  }
}

/** The files of its own that a descriptor names: its pages, scripts, styles and images. */
export const namedFiles = (app: App) => [
  ...pagesOf(app).map(({ file }) => file),
  ...filesShownByHost(app),
]

/** A path with no extension is a route, if a tab or a panel has a page that answers for it. */
function pagesOf(app: App): Page[] {
  const pageOf = ({ url }: Module) => pageAt(app, url) ?? []
  const isFile = ({ file }: Page) => extname(file) !== ''
  const pages = app.modules.flatMap(pageOf)
  const named = routedModules(app).flatMap(pageOf).some(isFile) ? pages.filter(isFile) : pages
  return [...new Map(named.map((page) => [page.file, page])).values()]
}

/** Undefined if the path has a placeholder, because its file is not known yet. */
function pageAt(app: App, written: string): Page | undefined {
  const path = written.replace(/[?#].*/s, '')
  const url = path.search(PLACEHOLDER) < 0 ? parseUrl(path, ROOT) : undefined
  const file = fileBehind(app, url)
  return url && file !== undefined ? { url, file } : undefined
}

/** Undefined for another site's URL, and for the paths under `/-/` that Oriel answers itself. */
function fileBehind(app: App, url: URL | undefined): string | undefined {
  if (url?.origin !== ROOT || url.pathname.startsWith('/-/')) return undefined
  const names = safeSegmentsOf(url.pathname)
  return ((names && matchRoute(app, names)?.file) ?? url.pathname).replace(/^\//, '')
}

/** A page with a `<base>` gives none, since its scripts may be anywhere. */
function scriptsIn(html: string): { src: string; isModule: boolean }[] {
  const tags = html.match(/<!--.*?(-->|$)|<(script|base)\s[^>]*/gis) ?? []
  if (tags.some((tag) => /^<base/i.test(tag))) return []
  return tags.flatMap((tag) => {
    const [, , quotedSrc, src = quotedSrc] = /\ssrc=(?:(["'])(.*?)\1|(\S+))/i.exec(tag) ?? []
    if (!src || src.includes('{{') || tag.startsWith('<!--')) return []
    return { src, isModule: /\stype=["']?module/i.test(tag) }
  })
}

const refusal = (message: string) => new OrielError('invalid-archive', message)
