import { createHash } from 'node:crypto'
import { OrielError } from '../../model/error.ts'
import { FORGE } from '../../model/forge.ts'
import { MAX_RESOURCE_NAME_LENGTH } from '../../model/limits.ts'
import type { Product } from '../../model/product.ts'
import { own } from '../../model/records.ts'
import { type DeclaredResource, type Resource, resourceName } from '../../model/resource.ts'
import { declaredTargetKind } from '../../model/target.ts'
import type { TargetAccess } from './callers.ts'

// Oriel keeps no list of another product's resources and people. Their ids are hashes, within a
// scope that keeps products apart: a declared product's key, or the origin of any other.

type EmbeddedTarget = Omit<TargetAccess, 'right'>

export const scopedId = (scope: string, ...parts: string[]) =>
  createHash('sha256')
    .update(JSON.stringify([scope, ...parts]))
    .digest('hex')

const resourceId = (scope: string, resource: Resource, id: string | undefined) =>
  scopedId(scope, resource.kind, ...(id ? ['id', id] : ['name', resourceName(resource)]))

/** The target behind a resource that `issuer` names. `id` is the product's lasting id for it. */
export function embeddedTarget(
  products: Product[],
  issuer: string,
  resource: Resource,
  id?: string,
): EmbeddedTarget {
  if (resource.owner === undefined) {
    const ofIssuer = products.filter(({ origins }) => origins.includes(issuer))
    return declaredTarget(productWithKind(ofIssuer, resource.kind), resource, id)
  }
  return {
    kind: resource.kind,
    id: resourceId(issuer, resource, id),
    ownerId: scopedId(issuer, 'owner', resource.owner),
    name: `${issuer}/${resourceName(resource)}`,
  }
}

export function declaredTarget(
  product: Product,
  resource: DeclaredResource,
  lastingId?: string,
): EmbeddedTarget {
  const { kind, name } = resource
  if (name.length > MAX_RESOURCE_NAME_LENGTH) {
    const message = `A resource’s name is limited to ${MAX_RESOURCE_NAME_LENGTH} characters.`
    throw new OrielError('invalid-argument', message)
  }
  const id = resourceId(product.key, resource, lastingId)
  return { kind: declaredTargetKind(product.key, kind), id, ownerId: id, name, product }
}

/** Finds the product that declares a kind. With `mustBeAlone`, it refuses if several do. */
export function productWithKind(products: Product[], kind: string, mustBeAlone = false): Product {
  const [product, other] = products.filter(({ resources }) => own(resources, kind))
  if (product && other && mustBeAlone) {
    const message = `${product.name} and ${other.name} both have the kind "${kind}". Call with a token from one of them.`
    throw new OrielError('conflict', message)
  }
  if (product) return product
  if (own(FORGE.resources, kind))
    throw new OrielError('invalid-argument', 'A repo is named "owner/name", and a profile "owner".')
  throw new OrielError(
    'not-found',
    `No product declares the kind "${kind}" for this site. Check the declaration’s "resources" and "origins", and start Oriel with --product.`,
  )
}
