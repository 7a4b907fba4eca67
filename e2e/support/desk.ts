import { createCaller } from '../../test-support/api.ts'
import { DESK, deskProduct } from '../../test-support/desk.ts'
import { expect } from './fixtures.ts'
import { test as base } from './product.ts'

const SIDEBAR = { type: 'panel', on: 'inbox', location: 'ticket.sidebar' }
export const BOTH = ['ticket:read', 'ticket:write']

/** Forbids `eval` and inline styles, as a careful product's page does. */
export const STRICT_POLICY = {
  'content-security-policy': "script-src 'nonce-n0nce'; style-src 'nonce-n0nce'",
}

export const DECLARATION = {
  ...DESK,
  context: {
    ticket: { ...DESK.context.ticket, schema: { type: 'object', required: ['id'] } },
  },
  locations: { ...DESK.locations, 'inbox.tabs': { on: 'inbox', type: 'tab' } },
}

/** Adds `desk`: the `product` site is a helpdesk that has declared its own surface. */
export const test = base.extend({
  registryOptions: ({ sites }, use) =>
    use({ products: [deskProduct({ ...DECLARATION, origins: [sites.origin('product')] })] }),

  desk: async ({ page, oriel, apps, product }, use) => {
    const token = (claims = {}, life?) =>
      product.token(
        { sub: '7', name: 'agent', kind: 'inbox', resource: 'support', right: 'write', ...claims },
        life,
      )
    const register = (key, { modules = [{}], ...fields } = {}) =>
      apps.register(key, {
        product: 'desk',
        permissions: BOTH,
        modules: modules.map((module) => ({ ...SIDEBAR, ...module })),
        ...fields,
      })

    await use({
      token,
      register,

      async add(key, { resource = 'support', ...fields } = {}) {
        await register(key, fields)
        const authorization = `Bearer ${await token({ resource, right: 'admin' })}`
        const path = `/resources/inbox/${encodeURIComponent(resource)}/apps/${key}`
        expect((await createCaller(oriel.url, { authorization }).put(path)).status).toBe(200)
      },

      /** The page keeps what its element reports in `errors`, and a broken policy counts as one. */
      async open(element, script = '', options = {}) {
        await product.open(
          `<main>${element}</main><script nonce="n0nce">
            const errors = []
            addEventListener('oriel-error', (event) => errors.push(event.detail.message))
            addEventListener('securitypolicyviolation', (event) => errors.push(event.violatedDirective))
            ${script}
          </script>`,
          { headers: STRICT_POLICY, ...options },
        )
      },
      errors: () => page.evaluate('errors'),
    })
  },
})
