/** A repository, or a user's profile. `owner` is an account's name. */
export type ForgeResource =
  { kind: 'repo'; owner: string; name: string } | { kind: 'profile'; owner: string }

/** A resource of a kind that a product declares. Its name may be any text. */
export interface DeclaredResource {
  kind: string
  name: string
  owner?: undefined
}

/**
 * What a page is about.
 *
 * @example
 * ```ts
 * const inbox: Resource = { kind: 'inbox', name: 'support' }
 * const repo: Resource = { kind: 'repo', owner: 'acme', name: 'site' }
 * const profile: Resource = { kind: 'profile', owner: 'acme' }
 * ```
 */
export type Resource = ForgeResource | DeclaredResource

export function resourceName(resource: Resource): string {
  return [resource.owner, 'name' in resource && resource.name].filter(Boolean).join('/')
}

/** Tells a resource from every other, whatever its kind. */
export const resourceKey = (resource: Resource) => `${resource.kind} ${resourceName(resource)}`

/** The reverse of `resourceName`, for the forge. */
export function resourceNamed(fullName: string): ForgeResource {
  const slash = fullName.indexOf('/')
  return slash < 0
    ? { kind: 'profile', owner: fullName }
    : { kind: 'repo', owner: fullName.slice(0, slash), name: fullName.slice(slash + 1) }
}

/** How requests, tokens and elements name a resource. The forge's kinds may be left out. */
export interface ResourceFields {
  kind?: string
  resource: string
}

export function resourceIn({ kind, resource: name }: ResourceFields): Resource {
  const named = resourceNamed(name)
  return !kind || kind === named.kind ? named : { kind, name }
}

export const fieldsOf = (resource: Resource): ResourceFields => ({
  kind: resource.owner ? undefined : resource.kind,
  resource: resourceName(resource),
})

/** For code that only the forge's apps can reach, such as a Connect app's. */
export const inForge = (resource: Resource) => resourceNamed(resourceName(resource))

/** The file of a repository that a file viewer shows. */
export interface ViewedFile {
  /** From the repository's root, such as `docs/openapi.yaml`. */
  path: string
  /** The commit's hash. */
  revision: string
}
