import { readFile, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Progress } from '../../../api/contract/packages.ts'
import { DESCRIPTOR_FILES, readDescriptor, sourceLines } from '../../../formats/index.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../../model/limits.ts'
import { invalidDescriptor, quote } from '../../apps/publishing/register.ts'
import type { Deps } from '../../core/deps.ts'
import { quoted } from '../archive/errors.ts'
import { type Survey, surveyArchive } from '../archive/survey.ts'
import { unpackArchive } from '../archive/unpack.ts'
import { type PackageLease, packageFilesFolder, packageFolder } from '../records/package-store.ts'
import { clone } from '../sources/clone.ts'
import { type Download, download } from '../sources/download.ts'
import { copyLocal } from '../sources/local.ts'
import { locateRelease } from '../sources/registry.ts'
import type { FetchTarget, PackageSource } from '../sources/source.ts'

interface FetchOptions {
  source: PackageSource
  /** Where the descriptor may be. The default is every known place. */
  descriptorFiles?: string[]
  onProgress?(progress: Progress): void
  /** The caller's own checks, made while the archive is still there. */
  inspect?(unpacked: Unpacked, archive: string): Promise<void>
}

export interface Unpacked {
  /** Its URLs are relative to the package. */
  app: App
  topFolder?: string
  download?: Download
}

/** Fetches, verifies, unpacks and reads a package into its slot, and deletes the download. */
export async function fetchPackage(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  { id, signal }: PackageLease,
  { source, descriptorFiles = DESCRIPTOR_FILES, onProgress, inspect }: FetchOptions,
): Promise<Unpacked> {
  const { settings } = deps
  const archive = join(packageFolder(settings, id), 'archive')
  const folder = packageFilesFolder(settings, id)
  const onBytes = (bytes: number, total?: number) =>
    onProgress?.({ step: 'fetching', bytes, total })
  const download = await fetchArchive(deps, source, { archive, signal, onBytes })

  onProgress?.({ step: 'verifying' })
  const survey = await surveyArchive(archive, signal)
  const descriptorFile = descriptorFiles.find((name) => survey.files.has(name))
  if (!descriptorFile) throw noDescriptor(descriptorFiles, survey)

  onProgress?.({ step: 'unpacking' })
  await unpackArchive(archive, survey, folder, signal)
  // Node would otherwise look above the package to learn whether a service is a module.
  await writeFile(join(packageFolder(settings, id), 'package.json'), '{}')

  const app = await readPackage(folder, descriptorFile, settings.origin)
  const unpacked = { app, topFolder: survey.topFolder, download }
  await inspect?.(unpacked, archive)
  await rm(archive)
  return unpacked
}

async function fetchArchive(
  deps: Deps<'store' | 'outbound' | 'settings'>,
  { kind, url }: PackageSource,
  fetching: FetchTarget,
) {
  if (kind === 'file') return void (await copyLocal(url, fetching))
  if (kind === 'git') return void (await clone(deps.outbound, url, fetching))
  const link = kind === 'registry' ? await locateRelease(deps, url) : url
  return download(deps.outbound, link, fetching)
}

function noDescriptor(names: string[], { files, topFolder = '' }: Survey): OrielError {
  const deeper = [...files.keys()].find((path) => names.some((name) => path.endsWith(`/${name}`)))
  const remedy = deeper ? ` It has ${quoted(join(topFolder, deeper))}: pack that app alone.` : ''
  return new OrielError(
    'not-found',
    `The package has no ${names.join(' or ')} at its top, or in one top folder.${remedy}`,
  )
}

async function readPackage(folder: string, name: string, hostUrl: string): Promise<App> {
  const file = join(folder, name)
  if ((await stat(file)).size > MAX_DESCRIPTOR_BYTES)
    throw new OrielError('invalid-descriptor', `${name} is over the limit of 2 MB.`)
  const bytes = await readFile(file)
  const { app, diagnostics } = readDescriptor(bytes, { hostUrl, allowRelativeUrls: true })
  if (!app) throw invalidDescriptor(quote(diagnostics, sourceLines(bytes)), name)
  return app
}
