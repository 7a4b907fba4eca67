// The entry of `list.js`. See `side-scripts.ts`.
import type { PageView } from '../api/contract/pages.ts'
import type { ListedApp } from '../model/app-list.ts'
import { readContext } from '../model/context.ts'
import { messageOf, OrielError } from '../model/error.ts'
import { repositoryObject } from '../model/objects.ts'
import { modulesFor, type PageLocation } from '../model/page.ts'
import { own } from '../model/records.ts'
import { type ForgeResource, type Resource, resourceName } from '../model/resource.ts'
import { RIGHTS } from '../model/rights.ts'
import { declaredTargetKind } from '../model/target.ts'
import { downloadList } from './download-list.ts'

/** A page fetches each list once. */
const lists = new Map<string, Promise<ListedApp[]>>()

/**
 * Works out a page's modules as the registry would, with every listed app enabled. `download` is
 * the request for the list, if the caller has begun it while this script was loading.
 */
export async function viewOfList(
  url: string,
  download: Promise<Response> | undefined,
  writtenRight: string | undefined,
  resource: Resource,
  pageLocation: PageLocation = {},
): Promise<PageView> {
  const right = RIGHTS.find((known) => known !== 'none' && known === (writtenRight ?? 'read'))
  if (!right) throw new OrielError('invalid-argument', '"right" must be read, write or admin.')
  const apps = await loadList(url, download)
  const visit = { resource, right, pageLocation, isSignedIn: writtenRight !== undefined }

  if (resource.owner !== undefined) {
    const installations = apps.map((app) => ({ id: app.key, target: resource.kind, app }))
    const context = { ...readContext(pageLocation.context ?? {}), ...describe(resource) }
    return { right, modules: modulesFor(installations, { ...visit, context }) }
  }
  const product = apps.find((app) => own(app.declaration?.resources, resource.kind))?.declaration
  if (!product)
    throw new OrielError('not-found', `${url} has no app for the kind "${resource.kind}".`)
  const target = declaredTargetKind(product.key, resource.kind)
  const installations = apps.map((app) => ({ id: app.key, target, app }))
  return { right, product, modules: modulesFor(installations, { ...visit, product }) }
}

/** With no registry there are no ids, so names stand in for them. */
function describe(resource: ForgeResource) {
  if (resource.kind !== 'repo') return undefined
  const ids = { id: resourceName(resource), ownerId: resource.owner }
  return { repository: repositoryObject({ ...resource, ...ids, isPublic: false }) }
}

function loadList(url: string, download?: Promise<Response>): Promise<ListedApp[]> {
  const list = lists.get(url) ?? readList(url, download ?? downloadList(url))
  lists.set(url, list)
  list.catch(() => lists.delete(url))
  return list
}

async function readList(url: string, download: Promise<Response>): Promise<ListedApp[]> {
  const response = await download.catch((error) => {
    throw new OrielError('unavailable', `${url} cannot be loaded. ${messageOf(error)}`)
  })
  if (!response.ok) {
    const code = response.status === 404 ? 'not-found' : 'unavailable'
    throw new OrielError(code, `${url} answered with status ${response.status}.`)
  }
  const list: unknown = await response.json().catch(() => undefined)
  if (Array.isArray(list) && list.every(isListedApp)) return list
  throw new OrielError('invalid-argument', `${url} is not a list that "oriel bundle" printed.`)
}

const isListedApp = (entry: Partial<ListedApp> | null): entry is ListedApp =>
  [entry?.modules, entry?.permissions, entry?.webhooks].every(Array.isArray)
