import { fileURLToPath } from 'node:url'

/** The package's own folder, from `src/` and `dist/` alike. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../../../', import.meta.url))
