export const CATALOG_PATH = '/-/apps'
/** This cannot clash with an app's page, because no app's key starts with a hyphen. */
export const REGISTER_PATH = `${CATALOG_PATH}/-/register`

export const appPath = ({ key }: { key: string }) => `${CATALOG_PATH}/${key}`

export function searchPath({ q, category }: { q?: string; category?: string }): string {
  const search = new URLSearchParams({ ...(q && { q }), ...(category && { category }) })
  return search.size > 0 ? `${CATALOG_PATH}?${search}` : CATALOG_PATH
}

export const consoleAppPath = (app: string) => `/-/admin/apps?${new URLSearchParams({ app })}`
