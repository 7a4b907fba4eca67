import { deskProduct } from '../../test-support/desk.ts'
import { test as base, DECLARATION } from './desk.ts'

/**
 * Adds `wire`, which lists and holds back requests at the registry. Playwright's own routing would
 * not do: it answers preflights itself, and switches the browser's cache off.
 */
export const test = base.extend({
  hasExamples: false,

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  wire: async ({}, use) => {
    const seen = []
    let held: { pattern: RegExp; until: Promise<unknown> } | undefined
    let release = () => {}
    await use({
      /** The browser's requests, as `METHOD /path?query`. */
      seen,
      hold(pattern) {
        held = { pattern, until: new Promise((resolve) => (release = resolve)) }
      },
      release: () => release(),
      async intercept({ req }, next) {
        const line = `${req.method} ${req.url.replace(/^http:..[^/]+/, '')}`
        if (!req.header('user-agent')?.includes('Mozilla')) return next()
        seen.push(line)
        if (held?.pattern.test(line)) await held.until
        return next()
      },
    })
    release()
  },

  registryOptions: ({ sites, wire }, use) =>
    use({
      products: [deskProduct({ ...DECLARATION, origins: [sites.origin('product')] })],
      intercepts: [() => wire.intercept],
    }),
})
