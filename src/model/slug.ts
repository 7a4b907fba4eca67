/** The name that a user installs a package under. It becomes part of a hostname. */
export const SLUG = /^[a-z\d][a-z\d-]{0,49}$/
export const toSlug = (key: string) =>
  key
    .toLowerCase()
    .replace(/[^a-z\d]/g, '-')
    .replace(/^-+/, '')
    .slice(0, 50) || 'app'

/** The path at which the shell shows one of the viewer's packages. */
export const userPackagePath = (slug: string) => `/-/open/${slug}`
