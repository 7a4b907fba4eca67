// How consent survives a change to a product's declaration.
//
// 1. Publishing an app records its `surface`: the wording of its permissions, and all that they open
//    in the product as it is then. An admin agrees to that version, and so to that surface.
// 2. A page gives a module its `allowance`: what is both in its surface and still open to it. So a
//    declaration that takes something away does so at once, and one that adds something does not.
// 3. When Oriel starts with a changed declaration, it publishes the app again with the new surface.
//    That is an update like any other, which is held if it asks for more.
import type { App, Module } from './app.ts'
import type { Allowance, PageProduct, Product, Surface } from './product.ts'
import { mapValues, own } from './records.ts'
import { hasRight } from './rights.ts'

interface Guarded {
  description?: string
  needs?: string
}

export const isOpenTo = ({ permissions }: Pick<App, 'permissions'>, { needs }: Guarded) =>
  !needs || permissions.includes(needs)

/** The pieces of context at a module's location. A module with no location has them all. */
export function piecesAt(product: Product, { location }: Pick<Module, 'location'>): string[] {
  return location ? (own(product.locations, location)?.context ?? []) : Object.keys(product.context)
}

/** Gives an app the surface that it has in its product now. An app for the forge has none. */
export function withSurface({ surface: _, ...app }: App, product: Product): App {
  if (!app.product) return app
  const guardOf = (part: Guarded) =>
    isOpenTo(app, part) ? { description: part.description, needs: part.needs } : undefined
  const pieces = app.modules.flatMap((module) => piecesAt(product, module))
  const surface: Surface = {
    productName: product.name,
    nouns: mapValues(product.resources, ({ noun }) => noun),
    permissions: mapValues(product.permissions, (text, name) =>
      app.permissions.includes(name) ? text : undefined,
    ),
    context: mapValues(product.context, (piece, name) =>
      pieces.includes(name) ? guardOf(piece) : undefined,
    ),
    locations: mapValues(product.locations, ({ context }, name) =>
      app.modules.some(({ location }) => location === name) ? context : undefined,
    ),
    methods: mapValues(product.methods, (method) => {
      const guard = app.modules.length > 0 ? guardOf(method) : undefined
      return guard && { ...guard, right: method.right }
    }),
    events: mapValues(product.events, guardOf),
  }
  return { ...app, surface }
}

export function allowanceOf(
  app: App,
  product: Product,
  module: Pick<Module, 'location'>,
): Allowance {
  const mayUse = (section: 'context' | 'events') => (name: string) => {
    const declared = own(product[section], name)
    return Boolean(declared && isOpenTo(app, declared) && own(app.surface?.[section], name))
  }
  const wasThere = (piece: string) =>
    !module.location || own(app.surface?.locations, module.location)?.includes(piece)
  return {
    context: piecesAt(product, module).filter(mayUse('context')).filter(wasThere),
    events: Object.keys(product.events).filter(mayUse('events')),
    methods: mapValues(product.methods, (declared, name) => {
      const agreed = own(app.surface?.methods, name)
      if (!agreed || !isOpenTo(app, declared)) return undefined
      return hasRight(agreed.right, declared.right) ? agreed.right : declared.right
    }),
  }
}

/** Describes what an app's surface has beyond that of `granted`, in the words that an admin reads. */
export function describeNewSurface(granted: App | undefined, { product, surface }: App): string[] {
  if (!surface) return []
  const before = granted?.product === product ? granted?.surface : undefined
  // A permission that is asked for now speaks for all that it opens.
  const isAskedNow = ({ needs }: Guarded) => needs && !own(before?.permissions, needs)
  const added = (section: 'context' | 'methods' | 'events', describe: (name: string) => string) =>
    Object.entries(surface[section])
      .filter(([name, part]) => !own(before?.[section], name) && !isAskedNow(part))
      .map(([name, { description }]) => describe(name) + (description ? `: ${description}` : ''))
  const spread = Object.entries(before?.locations ?? {}).flatMap(([location, had]) =>
    (own(surface.locations, location) ?? [])
      .filter((name) => !had.includes(name))
      .filter((name) => own(before?.context, name) && own(surface.context, name))
      .map((name) => `See the page’s “${name}” at “${location}” too`),
  )

  return [
    ...Object.entries(surface.permissions)
      .filter(([name, text]) => own(before?.permissions, name) !== text)
      .map(([, text]) => text),
    ...added('context', (name) => `See the page’s “${name}”`),
    ...spread,
    ...added('methods', (name) => `Have ${surface.productName} do “${name}”`),
    ...added('events', (name) => `Hear of “${name}” events`),
    ...Object.entries(surface.methods)
      .filter(([name, { right }]) => !hasRight(right, own(before?.methods, name)?.right ?? right))
      .map(([name, { right }]) => `Use “${name}” for viewers with only ${right} rights`),
  ]
}

/** Leaves out what only a preview and an admin need, since every page downloads the rest. */
export function forPages({ key, locations, context, methods, events }: Product): PageProduct {
  const trim = <Part extends Guarded & { sample?: unknown }>(parts: Record<string, Part>) =>
    mapValues(parts, (part) => ({ ...part, description: undefined, sample: undefined }))
  return { key, locations, context: trim(context), methods: trim(methods), events: trim(events) }
}
