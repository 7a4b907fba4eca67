import { SignJWT } from 'jose'
import { embedKey } from '../../src/server/auth/embedders/keys.ts'
import { test as base } from './fixtures.ts'

/** Adds `product`: another site, which this test's registry lets embed apps. */
export const test = base.extend({
  registryOptions: ({ sites }, use) => use({ embedOrigins: [sites.origin('product')] }),

  product: async ({ page, oriel, sites }, use) => {
    const origin = sites.origin('product')
    const key = Buffer.from(await embedKey(oriel.deps.store, origin))
    await use({
      token: (claims, life = '5m') =>
        new SignJWT({ iss: origin, aud: oriel.url, ...claims })
          .setProtectedHeader({ alg: 'HS256' })
          .setExpirationTime(life)
          .sign(key),

      open(body, { site = 'product', base = oriel.url, headers = {} } = {}) {
        const script = `<script type="module" nonce="n0nce" src="${base}/embed/v1.js"></script>`
        const html = `<!doctype html><html lang="de"><title>Product</title>${script}<h1>Product</h1>${body}`
        return page.goto(`${sites.serve(`${site}/page`, { headers, body: html })}?own=a%20b`)
      },
    })
  },
})
