import { createReadStream, statSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { formatDiagnostics } from '../formats/print.ts'
import { PRODUCT_FILE, readProduct } from '../formats/product/read.ts'
import { messageOf } from '../model/error.ts'
import { MAX_PRODUCT_BYTES } from '../model/limits.ts'
import type { Product } from '../model/product.ts'

/** Reads the declaration in a file or folder. Its diagnostics go to standard error. */
export async function loadProduct(input: string): Promise<Product> {
  const isFolder = statSync(input, { throwIfNoEntry: false })?.isDirectory()
  const path = isFolder ? join(input, PRODUCT_FILE) : input
  // One byte past the limit is enough to be refused.
  const bytes = await buffer(createReadStream(path, { end: MAX_PRODUCT_BYTES })).catch((error) => {
    throw new Error(
      `${path}: ${error.code === 'ENOENT' ? 'There is no such file.' : messageOf(error)}`,
    )
  })
  const { product, diagnostics } = readProduct(bytes)
  process.stderr.write(formatDiagnostics(path, bytes, diagnostics))
  if (!product) throw new Error(`${path} is not a valid declaration.`)
  return product
}

/** Reads the declarations that one Oriel serves. A token's origin and kind must name one product. */
export async function loadProducts(inputs: string[]): Promise<Product[]> {
  const loaded = new Map<Product, string>()
  for (const input of inputs) {
    const product = await loadProduct(input)
    for (const [other, otherInput] of loaded) {
      const clash = clashBetween(product, other)
      if (clash) throw new Error(`${otherInput} and ${input} both declare ${clash}.`)
    }
    loaded.set(product, input)
  }
  return [...loaded.keys()]
}

function clashBetween(one: Product, other: Product): string | undefined {
  if (one.key === other.key) return `the key "${one.key}"`
  const origin = one.origins.find((origin) => other.origins.includes(origin))
  const kind = Object.keys(one.resources).find((kind) => Object.hasOwn(other.resources, kind))
  return origin && kind && `the kind "${kind}" for ${origin}`
}
