import type { Product } from './product.ts'

const AN_OBJECT = { schema: { type: 'object' } }

/**
 * The built-in product, which an app is for unless it names another. It differs from a declared one
 * in three ways. Its apps may name any location and event, since other forges embed its pages. Its
 * context is guarded by Bitbucket's scopes: see placeholders.ts. And its apps can be enabled for a
 * whole account, or for one user.
 */
export const FORGE: Product = {
  key: 'forge',
  name: 'repositories and profiles',
  origins: [],
  resources: {
    repo: { noun: 'repository', sample: 'maintainer/atlas' },
    profile: { noun: 'profile', sample: 'maintainer' },
  },
  permissions: { 'repo:read': 'Read the files and commits of the repository that it is shown on' },
  context: {
    pullrequest: AN_OBJECT,
    branch: AN_OBJECT,
    commit: AN_OBJECT,
    directory: AN_OBJECT,
    issue: AN_OBJECT,
    snippet: AN_OBJECT,
    file: {
      schema: { type: 'object', required: ['path'], properties: { path: { type: 'string' } } },
    },
  },
  locations: {},
  methods: {},
  events: {},
}

/** Finds the product that an app is for, among the declared ones and the forge. */
export function productOf(
  { product: key = FORGE.key }: { product?: string },
  declared: readonly Product[],
): Product | undefined {
  return [FORGE, ...declared].find((product) => product.key === key)
}
