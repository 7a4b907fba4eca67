import { bundleScript } from '../../tooling/bundle.ts'

/** Bundles a page's script with its libraries, which read `process.env` as any bundler lets them. */
export async function bundleForTest(entry, mode?) {
  const flags = 'var process = { env: {} }, __VUE_PROD_DEVTOOLS__ = false;'
  return flags + (await bundleScript({ entry, global: 'Bundle', mode }))
}
