import type { App } from '../../../model/app.ts'
import { type FileFact, pathsAskedAbout, readsVisibility } from '../../../model/evaluate.ts'
import { accountObject, repositoryObject, workspaceObject } from '../../../model/objects.ts'
import type { PageLocation, Visit } from '../../../model/page.ts'
import type { ForgeResource, Resource } from '../../../model/resource.ts'
import { isOwnPage } from '../../../model/target.ts'
import type { TargetAccess } from '../../core/callers.ts'
import type { Forge, Repo, User } from '../../core/forge.ts'
import { describeFile, parseClientContext } from './client-context.ts'
import { openTree } from './file-facts.ts'

interface ViewedPage<Viewed = Resource> {
  resource: Viewed
  access: TargetAccess
  viewer: User | undefined
  pageLocation?: PageLocation
}

/** Gathers the facts about a page that the conditions and URL placeholders of `apps` need. */
export async function visitOf(forge: Forge, page: ViewedPage, apps: App[]): Promise<Visit> {
  const { resource, access, viewer, pageLocation } = page
  const visit = { resource, pageLocation, right: access.right, isSignedIn: viewer !== undefined }
  if (resource.owner === undefined) return { ...visit, product: access.product }

  const forgePage = { ...page, resource }
  const modules = apps.map((app) =>
    app.modules.filter((module) => module.on === resource.kind || isOwnPage(module)),
  )
  const needsContext = modules.flat().some(({ when, url }) => when?.length || url.includes('{'))
  if (!needsContext && !pageLocation) return visit

  const paths = modules.map((own) => pathsAskedAbout(own.flatMap(({ when = [] }) => when)))
  // A forge behind an API pays for each look-up, so there is none unless something reads it.
  const needsRepo =
    paths.flat().length > 0 ||
    modules.flat().some(readsVisibility) ||
    parseClientContext(pageLocation ?? {}).file
  const repo = needsRepo ? await findPageRepo(forge, forgePage) : undefined
  return {
    ...visit,
    context: await buildPageContext(forgePage, repo),
    files: repo && (await fileFactsIn(repo, paths)),
  }
}

export async function findPageRepo(forge: Forge, { resource, access }: ViewedPage<ForgeResource>) {
  const named = resource.kind === 'repo' && (await forge.findRepo(resource.owner, resource.name))
  // An embedding product's resource may share its name with a private repository here.
  return named && (named.id === access.id || named.isPublic) ? named : undefined
}

export async function buildPageContext(page: ViewedPage<ForgeResource>, repo: Repo | undefined) {
  const { resource, access, viewer, pageLocation } = page
  const owner = { id: access.ownerId, username: resource.owner }
  const clientContext = parseClientContext(pageLocation ?? {})
  return {
    ...clientContext,
    file: await describeFile(clientContext, repo),
    repository:
      resource.kind === 'repo'
        ? repositoryObject({ ...access, ...resource, isPublic: Boolean(repo?.isPublic) })
        : undefined,
    target_user: accountObject(owner),
    principal: accountObject(owner),
    workspace: workspaceObject(owner),
    user: viewer && accountObject(viewer),
  }
}

async function fileFactsIn(repo: Repo, pathsByApp: string[][]): Promise<Map<string, FileFact>> {
  const files = new Map<string, FileFact>()
  if (pathsByApp.every(({ length }) => length === 0)) return files
  const tree = await openTree(repo.contents)
  for (const paths of pathsByApp) {
    for (const [path, fact] of await tree.factsAbout(paths)) files.set(path, fact)
  }
  return files
}
