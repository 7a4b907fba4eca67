import type { z } from 'zod'
import { App, Module, Webhook } from '../../model/app.ts'
import { simpleConditionsIn } from '../../model/evaluate.ts'
import { FORGE, productOf } from '../../model/forge.ts'
import { type Mismatch, mismatchesOf } from '../../model/mismatch.ts'
import type { Product } from '../../model/product.ts'
import { isOpenTo, piecesAt } from '../../model/surface.ts'
import { PLACEHOLDER } from '../../model/url-templates.ts'
import type { Draft } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { quote, suggest } from '../report.ts'

/** These need an account or a repository, which only the forge has. */
const FORGE_FIELDS = ['assets.0', 'personal', 'recognizes', 'authentication', 'lifecycle', 'scopes']

/** Checks that an app names only what its product has. */
export function checkAgainstProduct(draft: Draft, options: ReadOptions): void {
  const { products, requiredProduct } = options
  // Only Oriel writes a surface, and an app for the forge names no product.
  draft.delete('surface')
  if (draft.at(['product']) === FORGE.key) draft.delete('product')
  const key = draft.texts('product')[0]?.[1]
  if (requiredProduct && key !== requiredProduct) {
    const problem = key ? `is not ${quote(requiredProduct)}` : 'is missing'
    draft.error(['product'], 'other-product', problem, `Write "product": "${requiredProduct}".`)
    return
  }
  const product = productOf({ product: key }, products ?? [])

  for (const path of key ? FORGE_FIELDS.flatMap((field) => draft.paths(field)) : [])
    draft.error(path, 'invalid', 'is only for apps that name no product', 'Remove it.')
  if (!product) {
    reportUnknown(draft, key ?? '', products)
    return
  }
  const permissions = wellFormed(draft, 'permissions', App.shape.permissions.unwrap().element)
  const modules = wellFormed(draft, 'modules', Module)
  const webhooks = wellFormed(draft, 'webhooks', Webhook)
  for (const mismatch of mismatchesOf({ permissions, modules, webhooks }, product))
    draft.errorOrOmit(mismatch.path, 'invalid', ...explain(mismatch, product))
  if (key) checkContextPaths(draft, [...permissions.values()], modules, product)
}

/** The entries of a list by their indexes, without those that `checkShape` will report. */
function wellFormed<Entry>(draft: Draft, list: string, schema: z.ZodType<Entry>) {
  const entries = new Map<number, Entry>()
  for (const path of draft.paths(`${list}.*`)) {
    const { data } = schema.safeParse(draft.at(path))
    if (data && typeof path[1] === 'number') entries.set(path[1], data)
  }
  return entries
}

function reportUnknown(draft: Draft, key: string, products: readonly Product[] | undefined): void {
  if (!products) {
    const hint = 'Give its declaration with --product.'
    const problem = `names ${quote(key)}, against which the app is not checked`
    draft.report.warn(draft.locate(['product']), 'unchecked-product', problem, hint)
    return
  }
  const keys = products.map((product) => product.key)
  const hint = suggest(key, keys) ?? 'Give Oriel its declaration, with --product.'
  draft.error(['product'], 'unknown-product', `names ${quote(key)}, which is not declared`, hint)
}

function explain(
  { problem, written = '', allowed }: Mismatch,
  product: Product,
): [problem: string, hint: string] {
  if (!allowed) return [problem, 'Make it agree with the product’s declaration.']
  if (allowed.length === 0) return [problem, 'Remove it.']
  const choices = allowed.slice(0, 20).join(', ')
  const suggestion = suggest(written, allowed)
  // The author of an app that names no product need never have heard of products.
  return product === FORGE
    ? [`must be one of ${choices}`, suggestion ?? 'Use one of those.']
    : [problem, suggestion ?? `Use one of ${choices}.`]
}

/** A placeholder or a condition that reads what its module is not given would always be empty. */
function checkContextPaths(
  draft: Draft,
  permissions: string[],
  modules: Map<number, Module>,
  product: Product,
): void {
  const isPermitted = (piece: string) => isOpenTo({ permissions }, product.context[piece] ?? {})
  for (const [index, module] of modules) {
    const roots = ['resource', 'app', ...piecesAt(product, module).filter(isPermitted)]
    const read = {
      url: [...module.url.matchAll(PLACEHOLDER)].map(([, path = '']) => path),
      when: simpleConditionsIn(module.when ?? []).flatMap(({ target }) => target ?? []),
    }
    for (const [field, paths] of Object.entries(read)) {
      const wrong = paths.find((path) => !roots.includes(path.replace(/\..*/, '')))
      if (!wrong) continue
      const problem = `reads ${quote(wrong)}, which this module is not given`
      const hint = `It can read ${roots.join(', ')}. Check its location and the app’s permissions.`
      draft.report.violation(draft.locate(['modules', index, field]), 'no-context', problem, hint)
    }
  }
}
