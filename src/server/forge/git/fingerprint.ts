import { lstatSync, statSync } from 'node:fs'
import { readOrEmpty } from '../../lib/files.ts'

/**
 * A fingerprint is an inode and its birth time, so it identifies a folder under any name. The first
 * of the two is that of `objects`, which also changes when a folder is emptied and filled with
 * another repository. The second is that of `gitDir` itself, which older records hold.
 */
export function fingerprintsOf(gitDir: string): [string, string] {
  const folder = readOrEmpty(() => format(statSync(gitDir, { bigint: true })))
  const objects = readOrEmpty(() => format(lstatSync(`${gitDir}/objects`, { bigint: true })))
  // In a linked work tree, `gitDir` is a file, and so has no `objects`.
  return [objects || folder, folder]
}

export const fingerprintOf = (gitDir: string) => fingerprintsOf(gitDir)[0]

/** NFS keeps no birth time, so a new folder that reuses an inode gets the same fingerprint. */
export const isUnique = (fingerprint: string) => !fingerprint.endsWith(':0')

const format = ({ ino, birthtimeNs }: { ino: bigint; birthtimeNs: bigint }) =>
  `${ino}:${birthtimeNs}`
