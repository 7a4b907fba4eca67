import { allHold, valueAt } from './evaluate.ts'
import { misfit } from './json-schema.ts'
import { MAX_DATA_BYTES } from './limits.ts'
import type { PageModule } from './page.ts'
import { fillPlaceholders } from './placeholders.ts'
import type { JsonSchema, PageProduct } from './product.ts'
import { mapValues, own } from './records.ts'
import type { Resource } from './resource.ts'
import type { Right } from './rights.ts'

// A declared product's context stays in the browser, since it may hold a customer's data. So the
// registry leaves a module's placeholders, and its conditions on the context, to these functions.

/** What a page is about, by piece, such as `{ ticket: { id: 7 } }`. */
export type PageContext = Record<string, unknown>

/** Says why a piece of context, or an event's data, cannot be passed to apps. */
export function faultOfData(schema: JsonSchema, value: unknown): string | undefined {
  const bytes = new TextEncoder().encode(JSON.stringify(value)).length
  if (bytes > MAX_DATA_BYTES) return `is over the limit of ${MAX_DATA_BYTES / 1024} kB.`
  const cause = misfit(schema, value)
  return cause && `does not fit its schema. ${cause}`
}

/** Says why a product cannot announce an event, or gives undefined if it can. */
export function faultOfDeclaredEvent(product: PageProduct, name: string, data: unknown) {
  const schema = own(product.events, name)?.schema
  if (!schema) return `The product’s declaration has no event "${name}".`
  const fault = faultOfData(schema, data)
  return fault && `The data of "${name}" ${fault}`
}

interface ContextualPage {
  resource: Resource
  modules: PageModule[]
  product?: PageProduct
  context?: PageContext
  methods?: object
  right?: Right
  viewer?: string
}

/**
 * Finishes a declared product's page for `Host.show`. It leaves out the context that does not fit
 * the declaration, and the modules whose conditions fail. Then it fills the placeholders.
 */
export function applyContext<Page extends ContextualPage>(
  page: Page,
  onFault: (message: string) => void = console.error,
): Page {
  const { product } = page
  if (!product) return page
  for (const name of Object.keys(page.methods ?? {})) {
    if (!own(product.methods, name))
      onFault(`The method "${name}" is not in the product’s declaration.`)
  }
  const context = mapValues(page.context ?? {}, (value, name) => {
    if (value === null || value === undefined) return undefined
    const schema = own(product.context, name)?.schema
    const fault = schema ? faultOfData(schema, value) : 'is not in the product’s declaration.'
    if (fault) onFault(`The context’s "${name}" ${fault}`)
    return fault ? undefined : value
  })
  return { ...page, context, modules: modulesIn(context, page) }
}

/** Each module reads only the context that its frame would get. */
function modulesIn(pageContext: PageContext, page: ContextualPage): PageModule[] {
  const { resource, modules, right = 'read' } = page
  const enabledApps = new Set(modules.map(({ app }) => app.key))
  return modules.flatMap((module) => {
    const pieces = (module.allowance?.context ?? []).map((name) => [name, pageContext[name]])
    const context = { ...Object.fromEntries(pieces), resource, app: { key: module.app.key } }
    const facts = {
      right,
      isSignedIn: Boolean(page.viewer),
      context,
      enabledApps,
      files: new Map(),
    }
    if (!allHold(module.when ?? [], facts)) return []
    return { ...module, url: fillPlaceholders(module.url, (path) => valueAt(path, context)) }
  })
}
