import { type Resource, resourceName, type ViewedFile } from '../model/resource.ts'

// The bridge knows a resource only by its kind and name. Apps for the built-in forge also rely on
// the shapes in this file, which is the only one in protocol/ and host/ that knows of repositories.

export interface ForgeContext {
  /** The repository, on a repository's page. `fullName` has the form `owner/name`. */
  repo?: { fullName: string }
  /** The profile, on its page. A profile's module that a repository shows gets the owner's. */
  profile?: { username: string }
  /** In a file viewer and its dialogs, the file to show. It stays the same while they are open. */
  file?: ViewedFile
}

/** `on` is the kind of resource that the frame's module is declared on. */
export function forgeContextOf(
  resource: Resource,
  { on, file }: { on: string; file?: ViewedFile },
): ForgeContext {
  const { kind, owner } = resource
  return {
    ...(kind === 'repo' && { repo: { fullName: resourceName(resource) } }),
    ...(owner && [kind, on].includes('profile') && { profile: { username: owner } }),
    ...(file && { file }),
  }
}

/** It lets an app read the viewed repository or profile, so only an app for the forge can have it. */
export const READ_PERMISSION = 'repo:read'

export const hasFiles = ({ kind }: Resource) => kind === 'repo'
