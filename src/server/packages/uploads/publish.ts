import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Registration } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { addsToTargets } from '../../../model/target.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { describeRegistration } from '../../apps/publishing/registration.ts'
import { findSubmission } from '../../apps/publishing/submissions.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import type { Store } from '../../store/tables.ts'
import { archivePath, unpackPackage } from '../install/pipeline.ts'
import { basePackageOf, publishPackage } from '../records/listing.ts'
import { type PackageStore, packageFilesFolder } from '../records/package-store.ts'
import { checkContents, type PackageFiles } from './contents.ts'
import { receiveArchive } from './receive.ts'

/** An upload has no address, so its source is this and the digest of its files. */
const SCHEME = 'upload:'

/** Publishes the archive in a request's body in the catalog. Nobody has it as a user package. */
export async function publishUpload(
  deps: Deps<'store' | 'changes' | 'settings'>,
  packageStore: PackageStore,
  actor: Actor,
  request: Request,
): Promise<Registration> {
  const { store, settings } = deps
  const registration = await packageStore.withNewPackage(SCHEME, async (lease) => {
    const archive = archivePath(settings, lease.id)
    await receiveArchive(request, archive, lease.signal)
    const { app, diagnostics, files: paths } = await unpackPackage(settings, lease)
    await rm(archive)

    const folder = packageFilesFolder(settings, lease.id)
    const files = new Map(paths.map((path) => [path, join(folder, path)]))
    refuseUserPackage(app)
    await checkContents(app, files, 'the archive')

    const source = SCHEME + (await digestOf(files))
    await store.updateTable('packages').set({ source }).where('id', '=', lease.id).execute()
    // The same files keep their address, so that nobody is asked again to accept the same script.
    const id = (await findKnownPackage(store, app.key, source)) ?? lease.id
    const published = await publishPackage(deps, id, app, actor, { allowLower: false })
    return describeRegistration(store, published, diagnostics)
  })
  await packageStore.dropUnused()
  return registration
}

/** Users install such an app from a source of its own, and an upload is none. */
function refuseUserPackage(app: App): void {
  if (!app.routes || addsToTargets(app) || app.source) return
  throw new OrielError(
    'not-installable',
    `${app.name} has no tab, panel or script. It is a page of its own, which each user installs from a release: publish its download link under "Register an app".`,
  )
}

/** Only names and content count, so the same files match however they were packed. */
async function digestOf(files: PackageFiles): Promise<string> {
  const hash = createHash('sha256')
  for (const [path, file] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    hash.update(`${path}\0${(await stat(file)).size}\0`)
    for await (const chunk of createReadStream(file)) hash.update(chunk)
  }
  return hash.digest('hex')
}

/** The id of the app's package that is in the catalog or waits for review, if it is from `source`. */
async function findKnownPackage(store: Store, key: string, source: string) {
  const listing = await getApp(store, key).catch(ignoreNotFound)
  const waiting = await findSubmission(store, key)
  const ids = [(listing && basePackageOf(listing)) ?? '', waiting?.packageId ?? '']
  const found = store.selectFrom('packages').where('id', 'in', ids).where('source', '=', source)
  return (await found.select('id').executeTakeFirst())?.id
}
