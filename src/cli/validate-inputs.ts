import { formatDiagnostics, printable, type Reading, readWithSiblings } from '../formats/index.ts'
import {
  isDeclaration,
  PRODUCT_FILE,
  type ProductReading,
  readProduct,
} from '../formats/product/read.ts'
import { messageOf, OrielError } from '../model/error.ts'
import type { Product } from '../model/product.ts'
import { withoutCredentials } from '../model/urls.ts'
import { openSource } from './descriptor-source.ts'
import { loadProduct } from './product-file.ts'
import type { ValidateFlags } from './validate.ts'

export interface Result extends Reading, ProductReading {
  name: string
  bytes: Uint8Array
}

/** Prints the result for each input, and returns whether all of them are valid. */
export async function validate(inputs: string[], flags: ValidateFlags): Promise<boolean> {
  // A reader such as `head` may close the pipe early. The exit status must still be right.
  process.stdout.on('error', () => {})
  const product = flags.product ? await loadProduct(flags.product) : undefined
  let areAllValid = true
  for (const input of inputs) {
    const result = await readInput(input, flags, product)
    process.stdout.write(flags.json ? asJson(withoutCredentials(input), result) : asText(result))
    areAllValid &&= Boolean(result.app ?? result.product)
  }
  return areAllValid
}

export async function readInput(
  input: string,
  { strict, format }: ValidateFlags,
  product: Product | undefined,
): Promise<Result> {
  try {
    const { name, bytes, url, sibling } = await openSource(input, [PRODUCT_FILE])
    if (!format && (name.endsWith(PRODUCT_FILE) || isDeclaration(bytes)))
      return { name, bytes, ...readProduct(bytes) }
    const options = {
      strict,
      format,
      sourceUrl: url,
      allowRelativeUrls: true,
      products: product && [product],
      requiredProduct: product?.key,
    }
    return { name, bytes, ...(await readWithSiblings(bytes, sibling, options)) }
  } catch (error) {
    const diagnostic = {
      severity: 'error' as const,
      code: error instanceof OrielError ? error.code : 'unreadable',
      message: messageOf(error),
      line: 1,
      column: 1,
      hint: 'Give a descriptor, the folder that holds it, or its http(s) URL.',
    }
    return { name: withoutCredentials(input), bytes: new Uint8Array(), diagnostics: [diagnostic] }
  }
}

function asJson(input: string, { format, app, product, diagnostics }: Result): string {
  const ok = Boolean(app ?? product)
  const line = { input, ok, format: format ?? null, app: app ?? null, product, diagnostics }
  return `${JSON.stringify(line)}\n`
}

export function asText({ name, bytes, format, app, product, diagnostics }: Result): string {
  const counts = (['error', 'warning'] as const).flatMap((kind) => {
    const count = diagnostics.filter(({ severity }) => severity === kind).length
    return count > 0 ? `${count} ${kind}${count > 1 ? 's' : ''}` : []
  })
  const valid = app
    ? `${app.name} ${app.version} (${app.key}, ${format})`
    : product && `${product.name} (${product.key}, a product)`
  const status = valid ? `valid: ${valid}` : 'invalid'
  const summary = printable(`${name}: ${[status, ...counts].join(', ')}`)
  return `${formatDiagnostics(name, bytes, diagnostics)}${summary}\n`
}
