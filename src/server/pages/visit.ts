import type { App } from '../../model/app.ts'
import { type FileFact, pathsAskedAbout } from '../../model/evaluate.ts'
import type { Visit } from '../../model/page.ts'
import { type Resource, resourceName } from '../../model/target.ts'
import type { Access } from '../auth/access.ts'
import type { Forge, Repo, User } from '../forge/forge.ts'
import { openTree } from './file-facts.ts'

interface Page {
  resource: Resource
  access: Access
  viewer: User | undefined
}

/** Gathers what the conditions of `apps` may ask about a page, and no more. */
export async function visitOf(forge: Forge, page: Page, apps: App[]): Promise<Visit> {
  const { resource, access, viewer } = page
  const visit = { resource, right: access.right, isSignedIn: viewer !== undefined }
  const conditions = apps.map(({ modules }) =>
    modules.flatMap(({ on, when = [] }) => (on === resource.kind ? when : [])),
  )
  if (conditions.every(({ length }) => length === 0)) return visit

  const named = resource.kind === 'repo' && (await forge.findRepo(resource.owner, resource.name))
  // An embedding product's resource may have the name of a private one here.
  const repo = named && (named.id === access.id || named.isPublic) ? named : undefined
  return {
    ...visit,
    context: contextOf(page, repo),
    files: repo && (await filesIn(repo, conditions.map(pathsAskedAbout))),
  }
}

function contextOf({ resource, access, viewer }: Page, repo: Repo | undefined) {
  const owner = { uuid: access.ownerId, username: resource.owner }
  return {
    repository:
      resource.kind === 'repo'
        ? {
            uuid: access.id,
            name: resource.name,
            full_name: resourceName(resource),
            scm: 'git',
            is_private: !repo?.isPublic,
            owner,
          }
        : undefined,
    target_user: owner,
    user: viewer && { uuid: viewer.id, username: viewer.username },
  }
}

async function filesIn(repo: Repo, pathsByApp: string[][]): Promise<Map<string, FileFact>> {
  const files = new Map<string, FileFact>()
  if (pathsByApp.every(({ length }) => length === 0)) return files
  const tree = await openTree(repo.contents)
  for (const paths of pathsByApp) {
    for (const [path, fact] of await tree.factsAbout(paths)) files.set(path, fact)
  }
  return files
}
