import { createReadStream } from 'node:fs'
import type { NewRelease, Release } from '../../../api/contract/releases.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { isLoopbackName, parseUrl } from '../../../model/urls.ts'
import { requireMayPublish } from '../../apps/publishing/gate.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { badArchive } from '../archive/errors.ts'
import { fetchPackage, type UnpackedPackage } from '../install/pipeline.ts'
import { certificateOf, checkSignature } from '../records/certificates.ts'
import { publishPackage, resolveUrls } from '../records/listing.ts'
import type { PackageStore } from '../records/package-store.ts'
import {
  channelOf,
  describeRelease,
  highestFirst,
  inChannel,
  type ReleaseRow,
  releasesOf,
} from '../records/releases.ts'
import { parseSource } from '../sources/source.ts'

const MAX_RELEASES = 500

/** Downloads and checks an archive, and creates or replaces the release that it holds. */
export async function publishRelease(
  deps: Deps<'store' | 'changes' | 'outbound' | 'settings'>,
  packageStore: PackageStore,
  actor: Actor,
  { download: address, sha256 = '', signature, nightly }: NewRelease,
  descriptorFiles?: string[],
): Promise<{ release: Release; isNew: boolean; isWaiting: boolean }> {
  const { store } = deps
  await requireMayPublish(store, actor)
  const url = requireHttps(address)
  const source = parseSource(sha256 ? new URL(`#${sha256.trim()}`, url).href : url.href, actor)
  url.hash = ''

  const published = await packageStore.withNewPackage(url.href, async (lease) => {
    let signedWith: string | null = null
    async function inspect({ app, topFolder, download }: UnpackedPackage, archive: string) {
      requireHttps(download?.url ?? '')
      if (topFolder !== app.key)
        throw badArchive(`must hold one top folder, named "${app.key}" after the app’s id`)
      signedWith = await verifySignature(store, app, archive, signature)
    }
    const { app, download } = await fetchPackage(deps, lease, { source, descriptorFiles, inspect })
    const version = { version: app.version, isNightly: nightly ? (1 as const) : (0 as const) }
    const row: ReleaseRow = {
      ...version,
      appKey: app.key.toLowerCase(),
      channel: channelOf(version),
      download: url.href,
      sha256: download?.sha256 ?? '',
      bytes: download?.bytes ?? 0,
      signature: signature || null,
      signedWith,
      descriptor: JSON.stringify(resolveUrls(app)),
      createdAt: fromNow(),
    }

    const earlier = await releasesOf(store, app.key)
    const others = earlier.filter((other) => !isReplacedBy(row, other))
    if (others.length >= MAX_RELEASES) {
      const message = `An app may have ${MAX_RELEASES} releases. Remove one first.`
      throw new OrielError('conflict', message)
    }
    const release = { row, isForCatalog: isCatalogRelease(row, others) }
    const { isWaiting } = await publishPackage(deps, lease.id, app, actor, { release })
    const isNew = !earlier.some((old) => isReplacedBy(row, old) && old.version === row.version)
    return { release: describeRelease(row, signedWith), isNew, isWaiting }
  })
  await packageStore.dropUnused()
  return published
}

/** Loopback may use HTTP: nobody can tamper there, and Oriel calls it only if allowed to. */
function requireHttps(address: string): URL {
  const url = parseUrl(address)
  const isLocal = url && (isLoopbackName(url.hostname) || url.hostname.endsWith('.localhost'))
  if (url?.username || url?.password) {
    const message = 'The download link is public, so it may hold no password.'
    throw new OrielError('invalid-argument', message)
  }
  if (url?.protocol === 'https:' || (isLocal && url.protocol === 'http:')) return url
  throw new OrielError('invalid-argument', 'The download link, and where it leads, must be HTTPS.')
}

/** An app with a certificate must sign its releases. Returns the certificate's fingerprint. */
async function verifySignature(store: Store, { key }: App, archive: string, signature?: string) {
  const certificate = await certificateOf(store, key)
  if (!certificate && !signature) return null
  if (!certificate || !signature) {
    const problem = certificate
      ? 'has a certificate, so its releases need a signature'
      : 'has no registered certificate to check the signature against'
    throw new OrielError('invalid-argument', `"${key}" ${problem}.`)
  }
  await checkSignature(certificate, createReadStream(archive), signature, 'the archive')
  return certificate.fingerprint256
}

/** A release replaces the one with its version. A nightly replaces any earlier nightly. */
const isReplacedBy = (row: ReleaseRow, other: ReleaseRow) =>
  other.isNightly === row.isNightly && (!!row.isNightly || other.version === row.version)

/** The catalog shows the highest release of the most stable channel that has any. */
const isCatalogRelease = (row: ReleaseRow, others: ReleaseRow[]) =>
  others
    .filter(inChannel(row.channel))
    .every((other) => other.channel === row.channel && highestFirst(row, other) <= 0)
