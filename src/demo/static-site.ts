import { readFile, realpath, stat } from 'node:fs/promises'
import { join, sep } from 'node:path'
import type { Context } from 'hono'
import { getMimeType } from 'hono/utils/mime'
import { decodeSegment } from '../model/address.ts'

/** Oriel's default origin, or the end of a site's beside it. The ports 40000 to 40009 begin alike. */
const DEFAULT_ORIGIN = /(http:\/\/|\.)localhost:4000(?!\d)/g

/** The file that `path` names in `folder`, unless it is hidden or a link leads it outside. */
export async function findFile(folder: string, path: string): Promise<string | undefined> {
  const segments = path.split('/').map(decodeSegment)
  if (segments.some((segment) => /^\.|[/\\]/.test(segment))) return undefined
  try {
    const named = join(folder, ...segments)
    const file = (await stat(named)).isDirectory() ? join(named, 'index.html') : named
    return (await realpath(file)).startsWith((await realpath(folder)) + sep) ? file : undefined
  } catch {
    return undefined
  }
}

/** An app may be written for Oriel's default origin, and be previewed at another. */
export function replaceDefaultOrigin(text: string, host: URL): string {
  return text.replace(DEFAULT_ORIGIN, (found) =>
    found.startsWith('.') ? `.localhost:${host.port}` : host.origin,
  )
}

/** Answers the path at which a package's pages find the SDK. Undefined for any other path. */
export function redirectToSdk(c: Context, host: URL): Response | undefined {
  return c.req.path === '/-/sdk/v1.js' ? c.redirect(`${host.origin}/sdk/v1.js`) : undefined
}

export async function sendFile(c: Context, file: string | undefined, host: URL): Promise<Response> {
  if (!file) return c.text('Not found', 404)
  const type = getMimeType(file) ?? 'application/octet-stream'
  const bytes = await readFile(file)
  const body = /^text\/|json|xml/.test(type) ? replaceDefaultOrigin(bytes.toString(), host) : bytes
  return c.body(body, 200, {
    'content-type': type,
    'cache-control': 'no-cache',
    'access-control-allow-origin': host.origin,
  })
}
