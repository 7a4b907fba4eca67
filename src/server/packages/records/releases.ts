import { CHANNELS, type Channel, type Release } from '../../../api/contract/releases.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { requirePublisher } from '../../apps/catalog/keys.ts'
import { isBlocked } from '../../apps/catalog/stopped.ts'
import type { Actor } from '../../core/callers.ts'
import { compareVersions } from '../../lib/versions.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { certificateOf } from './certificates.ts'

export type ReleaseRow = Tables['releases']
type ReleaseVersion = Pick<ReleaseRow, 'version' | 'isNightly'>

export function channelOf({ version, isNightly }: ReleaseVersion): Channel {
  const [label] = /^[^-+]*-([a-z]*)/i.exec(version)?.slice(1) ?? []
  if (isNightly || label === 'dev') return 'dev'
  return label === undefined ? 'stable' : 'beta'
}

export function highestFirst(a: ReleaseVersion, b: ReleaseVersion): number {
  return compareVersions(b.version, a.version) || b.isNightly - a.isNightly
}

export async function releasesOf(store: Store, key: string): Promise<ReleaseRow[]> {
  const rows = await store
    .selectFrom('releases')
    .selectAll()
    .where('appKey', '=', key.toLowerCase())
    .execute()
  return rows.sort(highestFirst)
}

/** A channel also includes the releases of the more stable channels. */
export const inChannel = (channel: Channel) => (release: Pick<ReleaseRow, 'channel'>) =>
  CHANNELS.indexOf(release.channel) <= CHANNELS.indexOf(channel)

/** The releases that can be installed. A blocked app has none. */
export async function offeredReleasesOf(store: Store, key: string): Promise<ReleaseRow[]> {
  return (await isBlocked(store, key)) ? [] : releasesOf(store, key)
}

/** Finds a release by version, or the highest release if `wanted` names a channel. */
export async function findRelease(store: Store, key: string, wanted: string) {
  const releases = await offeredReleasesOf(store, key)
  const channel = CHANNELS.find((name) => name === wanted)
  return channel
    ? releases.find(inChannel(channel))
    : releases.findLast(({ version }) => version === wanted)
}

export async function describeReleases(store: Store, key: string): Promise<Release[]> {
  const fingerprint = (await certificateOf(store, key))?.fingerprint256
  return (await releasesOf(store, key)).map((row) => describeRelease(row, fingerprint))
}

export function describeRelease(row: ReleaseRow, fingerprint: string | null | undefined): Release {
  const { version, channel, download, sha256, bytes, createdAt, signedWith } = row
  const { key, requirements, hostVersion }: App = JSON.parse(row.descriptor)
  return {
    ...{ key, version, channel, download, sha256, bytes, createdAt, requirements, hostVersion },
    isNightly: !!row.isNightly,
    signature: !signedWith ? 'unsigned' : signedWith === fingerprint ? 'verified' : 'superseded',
  }
}

export async function removeRelease(
  store: Store,
  actor: Actor,
  { key, version, nightly }: { key: string; version: string; nightly: boolean },
): Promise<void> {
  await getApp(store, key, { withBlocked: true })
  await requirePublisher(store, key, actor)
  const { numDeletedRows } = await store
    .deleteFrom('releases')
    .where((where) => where.and({ appKey: key.toLowerCase(), version, isNightly: nightly ? 1 : 0 }))
    .executeTakeFirst()
  if (!numDeletedRows) throw new OrielError('not-found', `"${key}" has no release ${version}.`)
}
