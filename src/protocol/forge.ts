import { type Resource, resourceName } from '../model/resource.ts'

// The bridge knows a resource only by its kind and name. Apps for the built-in forge also rely on
// the shapes in this file, which is the only one in protocol/ and host/ that knows of repositories.

export interface ForgeContext {
  /** The repository, on a repository's page. `fullName` has the form `owner/name`. */
  repo?: { fullName: string }
  /** The profile, on a profile's page. */
  profile?: { username: string }
}

export function forgeContextOf(resource: Resource): ForgeContext {
  const name = resourceName(resource)
  if (resource.kind === 'repo') return { repo: { fullName: name } }
  return resource.kind === 'profile' ? { profile: { username: name } } : {}
}

/** `request` reads the viewed repository or profile, so only an app for the forge can have this. */
export const REQUEST_PERMISSION = 'repo:read'
