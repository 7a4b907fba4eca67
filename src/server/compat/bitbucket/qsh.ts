import { createHash } from 'node:crypto'

const encode = (text: string) =>
  encodeURIComponent(text).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  )

/** The text that Connect's `qsh` claim hashes. `basePath` comes from the receiver's base URL. */
export function canonicalRequest(
  method: string,
  { pathname, searchParams }: Pick<URL, 'pathname' | 'searchParams'>,
  basePath = '',
): string {
  const own = pathname.startsWith(basePath) ? pathname.slice(basePath.length) : pathname
  const path = own
    .replace(/^\/?/, '/')
    .replace(/(?<=.)\/$/, '')
    .replaceAll('&', '%26')
  const query = [...new Set(searchParams.keys())]
    .filter((name) => name !== 'jwt')
    .sort()
    .map((name) => `${encode(name)}=${searchParams.getAll(name).sort().map(encode).join(',')}`)
  return [method.toUpperCase(), path, query.join('&')].join('&')
}

export const hashOf = (text: string) => createHash('sha256').update(text).digest('hex')
