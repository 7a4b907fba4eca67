import { encodePath, isHttp, parseUrl } from '../../model/urls.ts'

/** Where a document is in its repository. Without one, relative links and images are only text. */
export interface Place {
  path: string
  /** The address of the repository's root among its file pages, with a slash at the end. */
  pages: string
  /** The same among its raw files. */
  raw: string
}

/** Stands in for the repository's root, so that `/` means that root and `..` cannot leave it. */
const ROOT = 'https://repository.invalid'

const resolve = (written: string, place?: Place) =>
  parseUrl(written, `${ROOT}/${encodePath(place?.path ?? '')}`)

const under = (root: string, { pathname, hash }: URL) => root + pathname.slice(1) + hash

/** Undefined if the link may not be followed. */
export function linkUrl(written: string, place?: Place): string | undefined {
  if (written.startsWith('#')) return written
  const url = resolve(written, place)
  if (!url) return undefined
  if (url.origin !== ROOT) return isHttp(url) || url.protocol === 'mailto:' ? url.href : undefined
  return place && under(url.searchParams.has('raw') ? place.raw : place.pages, url)
}

/** Undefined if the image may not be loaded. */
export function imageUrl(written: string, place?: Place): string | undefined {
  const url = resolve(written, place)
  if (!url || !isHttp(url)) return undefined
  if (url.origin === ROOT) return place && under(place.raw, url)
  // GitHub takes the address of an image's page for that of the image.
  return url.href.replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, '$1/raw/')
}
