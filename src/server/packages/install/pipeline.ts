import { readFile, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { QuotedDiagnostic } from '../../../api/contract/apps.ts'
import type { Progress } from '../../../api/contract/packages.ts'
import { DESCRIPTOR_FILES, readDescriptor, sourceLines } from '../../../formats/index.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../../model/limits.ts'
import { addExcerpts, invalidDescriptor } from '../../apps/publishing/read-descriptor.ts'
import type { Deps } from '../../core/deps.ts'
import type { Settings } from '../../core/settings.ts'
import { quoted } from '../archive/errors.ts'
import { type ArchiveContents, scanArchive } from '../archive/scan.ts'
import { unpackArchive } from '../archive/unpack.ts'
import { type PackageLease, packageFilesFolder, packageFolder } from '../records/package-store.ts'
import { clone } from '../sources/clone.ts'
import { type Download, download } from '../sources/download.ts'
import { copyLocal } from '../sources/local.ts'
import { locateRelease } from '../sources/registry.ts'
import type { FetchContext, PackageSource } from '../sources/source.ts'

interface UnpackOptions {
  /** The paths to look for the descriptor at. The default is those of every known format. */
  descriptorFiles?: string[]
  onProgress?(progress: Progress): void
}

interface FetchPackageOptions extends UnpackOptions {
  source: PackageSource
  /** The caller's own checks, which run before the archive is deleted. */
  inspect?(unpacked: UnpackedPackage, archive: string): Promise<void>
}

export interface UnpackedPackage {
  /** The app's URLs are still relative to the package. */
  app: App
  diagnostics: QuotedDiagnostic[]
  /** The paths of its files. */
  files: string[]
  topFolder?: string
  download?: Download
}

/** Where a package's tar or tar.gz file is kept until it has been unpacked. */
export const archivePath = (settings: Settings, id: string) =>
  join(packageFolder(settings, id), 'archive')

/** Fetches, checks and unpacks a package into its leased folder, and reads its descriptor. */
export async function fetchPackage(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  lease: PackageLease,
  { source, inspect, ...options }: FetchPackageOptions,
): Promise<UnpackedPackage> {
  const archive = archivePath(deps.settings, lease.id)
  const onBytes = (bytes: number, total?: number) =>
    options.onProgress?.({ step: 'fetching', bytes, total })
  const download = await fetchArchive(deps, source, { archive, signal: lease.signal, onBytes })
  const unpacked = { ...(await unpackPackage(deps.settings, lease, options)), download }
  await inspect?.(unpacked, archive)
  await rm(archive)
  return unpacked
}

/** Checks and unpacks the archive in a leased folder, and reads its descriptor. */
export async function unpackPackage(
  settings: Settings,
  { id, signal }: PackageLease,
  { descriptorFiles = DESCRIPTOR_FILES, onProgress }: UnpackOptions = {},
): Promise<UnpackedPackage> {
  const archive = archivePath(settings, id)
  const folder = packageFilesFolder(settings, id)

  onProgress?.({ step: 'verifying' })
  const contents = await scanArchive(archive, signal)
  const descriptorFile = descriptorFiles.find((name) => contents.files.has(name))
  if (!descriptorFile) throw noDescriptor(descriptorFiles, contents)

  onProgress?.({ step: 'unpacking' })
  await unpackArchive(archive, contents, folder, signal)
  // Without this file, Node looks above the package to learn whether a service is an ES module.
  await writeFile(join(packageFolder(settings, id), 'package.json'), '{}')

  const reading = await readPackage(folder, descriptorFile, settings)
  return { ...reading, files: [...contents.files.keys()], topFolder: contents.topFolder }
}

async function fetchArchive(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  { kind, url }: PackageSource,
  context: FetchContext,
) {
  if (kind === 'file') return void (await copyLocal(url, context))
  if (kind === 'git') return void (await clone(deps.outbound, url, context))
  const downloadUrl = kind === 'registry' ? await locateRelease(deps, url) : url
  return download(deps.outbound, downloadUrl, context)
}

function noDescriptor(names: string[], { files, topFolder = '' }: ArchiveContents): OrielError {
  const deeper = [...files.keys()].find((path) => names.some((name) => path.endsWith(`/${name}`)))
  const remedy = deeper ? ` It has ${quoted(join(topFolder, deeper))}: pack that app alone.` : ''
  return new OrielError(
    'not-found',
    `The package has no ${names.join(' or ')} at its top, or in one top folder.${remedy}`,
  )
}

async function readPackage(folder: string, name: string, settings: Settings) {
  const file = join(folder, name)
  if ((await stat(file)).size > MAX_DESCRIPTOR_BYTES)
    throw new OrielError('invalid-descriptor', `${name} is over the limit of 2 MB.`)
  const bytes = await readFile(file)
  const options = { hostUrl: settings.origin, products: settings.products, allowRelativeUrls: true }
  const reading = readDescriptor(bytes, options)
  const diagnostics = addExcerpts(reading.diagnostics, sourceLines(bytes))
  if (!reading.app) throw invalidDescriptor(diagnostics, name)
  return { app: reading.app, diagnostics }
}
