import { lstatSync, statSync } from 'node:fs'
import { orEmpty } from '../../lib/files.ts'

/**
 * What tells a repository's folder from every other, whatever it is called: an inode and its time
 * of birth. The first is that of `objects`, which is also new when a folder is emptied and filled
 * with another repository. The second is the folder's own, which older records hold.
 */
export function fingerprintsOf(gitDir: string): [string, string] {
  const folder = orEmpty(() => format(statSync(gitDir, { bigint: true })))
  const objects = orEmpty(() => format(lstatSync(`${gitDir}/objects`, { bigint: true })))
  // In a linked work tree, `gitDir` is a file.
  return [objects || folder, folder]
}

export const fingerprintOf = (gitDir: string) => fingerprintsOf(gitDir)[0]

/** NFS keeps no time of birth. There a new folder can get a deleted one's inode, and fingerprint. */
export const isUnique = (fingerprint: string) => !fingerprint.endsWith(':0')

const format = ({ ino, birthtimeNs }: { ino: bigint; birthtimeNs: bigint }) =>
  `${ino}:${birthtimeNs}`
