import { OrielError } from '../model/error.ts'
import type { PageProduct } from '../model/product.ts'
import { own } from '../model/records.ts'
import type { Place } from './source.ts'

/** Throws if the elements can never show anything at their location, which would look like no apps. */
export function checkPlace(
  { location, resource }: Place,
  { locations }: PageProduct,
  slots: string[],
): void {
  if (!location) return
  const refuse = (cause: string) =>
    new OrielError('invalid-argument', `The location "${location}" ${cause}.`)
  const declared = own(locations, location)
  if (!declared)
    throw refuse(
      `is not in the product’s declaration, which has: ${Object.keys(locations).join(', ') || 'none'}`,
    )
  if (declared.on !== resource.kind)
    throw refuse(`is on the kind "${declared.on}", and not "${resource.kind}"`)
  const slot = declared.type === 'tab' ? 'tabs' : 'panels'
  if (!slots.includes(slot)) throw refuse(`is for a ${declared.type}, so it needs <oriel-${slot}>`)
}
