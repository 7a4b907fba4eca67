import type { App } from './app.ts'
import { FORGE, productOf } from './forge.ts'
import { PERMISSIONS } from './permissions.ts'
import type { Product } from './product.ts'
import { own } from './records.ts'

/** Something that an app names, and its product does not have. */
export interface Mismatch {
  path: (string | number)[]
  /** The rest of a sentence that starts with "It". */
  problem: string
  /** What was written, and what could stand there. */
  written?: string
  allowed?: string[]
}

/** An app's lists. One that is being read is a map, which lacks the indexes of malformed entries. */
type Uses = {
  [List in 'permissions' | 'modules' | 'webhooks']: App[List] | Map<number, App[List][number]>
}

export const TOGGLE_EVENTS = ['activate', 'deactivate']

export function mismatchesOf(
  { permissions, modules, webhooks }: Uses,
  product: Product,
): Mismatch[] {
  const found: Mismatch[] = []
  function check(path: Mismatch['path'], noun: string, written: string, allowed: string[]): void {
    const lacker = product === FORGE ? 'the forge' : product.name
    const problem = `names the ${noun} “${written}”, which ${lacker} does not have`
    if (!allowed.includes(written)) found.push({ path, problem, written, allowed })
  }

  const offered = Object.keys({ ...product.permissions, ...PERMISSIONS })
  for (const [index, name] of permissions.entries())
    check(['permissions', index], 'permission', name, offered)
  for (const [list, entries] of Object.entries({ modules, webhooks })) {
    for (const [index, { on }] of entries.entries())
      check([list, index, 'on'], 'kind', on, Object.keys(product.resources))
  }
  if (product === FORGE) return found

  for (const [index, { location, type, on }] of modules.entries()) {
    check(['modules', index, 'type'], 'type of module', type, ['tab', 'panel', 'link'])
    if (type === 'link' && !location)
      found.push({ path: ['modules', index], problem: 'has a link with no location' })
    if (!location) continue
    const path = ['modules', index, 'location']
    check(path, 'location', location, Object.keys(product.locations))
    const place = own(product.locations, location)
    if (place && (place.type !== type || place.on !== on)) {
      const problem = `puts a ${type} on “${on}” at “${location}”, which takes a ${place.type} on “${place.on}”`
      found.push({ path, problem })
    }
  }
  for (const [index, { event }] of webhooks.entries()) {
    const path = ['webhooks', index, 'event']
    check(path, 'event', event, [...Object.keys(product.events), ...TOGGLE_EVENTS, '*'])
    const needs = own(product.events, event)?.needs
    if (needs && ![...permissions.values()].includes(needs))
      found.push({ path, problem: `names the event “${event}” without the permission “${needs}”` })
  }
  return found
}

/** Why an app does not fit its product as that is declared now, or undefined if it does. */
export function whyMismatched(app: App, declared: readonly Product[]): string | undefined {
  const product = productOf(app, declared)
  if (!product)
    return `${app.name} is for the product “${app.product}”, which is not declared here.`
  const [first] = mismatchesOf(app, product)
  return first && `${app.name} ${first.problem}.`
}
