import { join } from 'node:path'
import { runnerImport } from 'vite'

/** @type {{ module: typeof import('../../tooling/bundle.ts') }} */
const { module: tooling } = await runnerImport(join(import.meta.dirname, '../../tooling/bundle.ts'))

/**
 * One minified classic script, built as Oriel's own SDK is.
 * @param {string} path From this folder.
 * @param {string} [global] The variable that holds its exports.
 */
export const bundle = (path, global = 'bundled') =>
  tooling.bundleScript({ entry: join(import.meta.dirname, path), global })
