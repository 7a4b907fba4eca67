import type { Context } from 'hono'

// An app's router puts its routes into the frame's address. A browser may then ask a static site for
// one, after a plain link or a reload. No file has that name, so the app's own page is the answer.

/** Whether a browser is loading a window or a frame. It says so only to a secure origin. */
export const isNavigation = ({ req }: Context) =>
  ['iframe', 'document'].includes(req.header('sec-fetch-dest') ?? '')

/** Whether the answer may be HTML. A prefetch of a script or a stylesheet accepts that too. */
export function wantsPage(c: Context): boolean {
  const acceptsHtml = Boolean(c.req.header('accept')?.includes('text/html'))
  return acceptsHtml && (isNavigation(c) || !/\.(m?js|css)$/i.test(c.req.path))
}

/** Whether a request that found no file may be for a route. A missing page stays missing. */
export const mayBeRoute = (c: Context) => wantsPage(c) && !/\.html?$/i.test(c.req.path)

/** The modules whose page may be the answer, the likeliest first. */
export const routedModules = <Module extends { type: string }>(app?: { modules: Module[] }) =>
  ['tab', 'panel'].flatMap((wanted) => app?.modules.filter(({ type }) => type === wanted) ?? [])

/** Makes a page's relative URLs work at any address, as they do at `path`. */
export function withBase(page: string, path: string): string {
  if (/<base\s/i.test(page)) return page
  const base = `<base href="${path.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">`
  // Anything before the doctype would put the page into quirks mode.
  const doctype = /<!doctype[^<>]*>/i.exec(page)
  const start = doctype ? doctype.index + doctype[0].length : 0
  return page.slice(0, start) + base + page.slice(start)
}
