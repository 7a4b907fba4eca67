import type { Diagnostic } from '../../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES, MAX_PRODUCT_BYTES } from '../../model/limits.ts'
import { Product } from '../../model/product.ts'
import { checkShape } from '../check/shape.ts'
import { detectMistake } from '../detect.ts'
import { Draft } from '../draft.ts'
import { wholeFile } from '../located.ts'
import { unknownFields } from '../native/read.ts'
import { Report } from '../report.ts'
import { decode } from '../syntax/decode.ts'
import { tooLarge } from '../syntax/errors.ts'
import { parseJson } from '../syntax/json.ts'
import { checkProduct } from './check.ts'

export const PRODUCT_FILE = 'oriel-product.json'

/** The result of reading a declaration. */
export interface ProductReading {
  /** It is present exactly when no diagnostic is an error. */
  product?: Product
  diagnostics: Diagnostic[]
}

/**
 * Reads and checks a product's declaration, `oriel-product.json`. A bad one never makes it throw.
 *
 * @example
 * ```ts
 * const { product, diagnostics } = readProduct(await readFile('oriel-product.json'))
 * ```
 */
export function readProduct(bytes: Uint8Array): ProductReading {
  const report = new Report()
  if (bytes.length > MAX_PRODUCT_BYTES) report.error(...tooLarge(`${MAX_PRODUCT_BYTES / 1024} kB`))
  const text = report.hasErrors ? '' : decode(bytes, report)
  const product = report.hasErrors ? undefined : readText(text, report)
  const diagnostics = report.diagnostics(text).map((diagnostic) => ({
    ...diagnostic,
    message: diagnostic.message.replace(/(?<=^The | of the )descriptor/, 'declaration'),
  }))
  return { product: report.hasErrors ? undefined : product, diagnostics }
}

/** Whether a file is meant as a declaration. No format of descriptor has `resources` by kind. */
export function isDeclaration(bytes: Uint8Array): boolean {
  if (bytes.length > MAX_DESCRIPTOR_BYTES) return false
  const report = new Report()
  const root = parseJson(decode(bytes, report), report)?.root
  return Boolean(
    root?.get('resources', 'locations').isObject && root.get('modules', 'slug').isAbsent,
  )
}

function readText(text: string, report: Report): Product | undefined {
  const mistake = detectMistake(text)
  if (mistake) report.error(wholeFile(), 'unknown-format', mistake, `Give an ${PRODUCT_FILE}.`)
  const root = mistake ? undefined : parseJson(text, report)?.root
  if (!root) return undefined

  const draft = new Draft(root, report, false)
  const product = checkShape(draft, Product)
  // A misspelt "needs" would open a method to every app, so an unknown field is no mere warning.
  for (const [location, code, , hint] of unknownFields(root, Product))
    report.error(location, code, 'is unknown', hint.replace(/, unless.*/, '.'))
  if (product) checkProduct(product, draft)
  return product
}
