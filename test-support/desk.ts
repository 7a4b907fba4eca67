import { readProduct } from '../src/formats/index.ts'

export const DESK_ORIGIN = 'https://desk.example.com'

const TICKET = { needs: 'ticket:read', schema: { type: 'object' }, sample: { id: 7 } }

/** A helpdesk's `oriel-product.json`. */
export const DESK = {
  key: 'desk',
  name: 'Desk',
  origins: [DESK_ORIGIN],
  resources: { inbox: { noun: 'inbox', sample: 'support' } },
  permissions: { 'ticket:read': 'See the open ticket', 'ticket:write': 'Add notes to it' },
  context: { ticket: TICKET },
  locations: { 'ticket.sidebar': { on: 'inbox', type: 'panel', context: ['ticket'] } },
  methods: {
    'notes.add': {
      needs: 'ticket:write',
      right: 'write',
      args: [{ type: 'string' }],
      result: { type: 'object' },
      sample: { id: 1 },
    },
  },
  events: { 'ticket:saved': TICKET },
}

/** `DESK` with some sections replaced, as a registry's `products` option takes it. */
export function deskProduct(overrides = {}) {
  const { product, diagnostics } = readProduct(
    Buffer.from(JSON.stringify({ ...DESK, ...overrides })),
  )
  if (!product) throw new Error(diagnostics.map(({ message }) => message).join('\n'))
  return product
}

/** A panel beside a ticket. */
export const deskPanel = (url, overrides = {}) => ({
  type: 'panel',
  on: 'inbox',
  location: 'ticket.sidebar',
  key: 'main',
  label: 'Sidebar',
  url,
  ...overrides,
})

/** A descriptor with one such panel, at `url`, and both of the desk's permissions. */
export function deskApp(key, { url = `https://${key}.example/`, ...overrides } = {}) {
  return {
    key,
    name: key,
    product: 'desk',
    permissions: ['ticket:read', 'ticket:write'],
    modules: [deskPanel(url, { label: key })],
    ...overrides,
  }
}
