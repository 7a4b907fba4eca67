import { posix } from 'node:path'
import { INSIDE_PACKAGE } from '../../../model/package.ts'
import { badArchive, quoted } from './errors.ts'

const MAX_PATH_BYTES = 1024
const MAX_NAME_BYTES = 255

/** The files that macOS adds to archives, for extended attributes and Finder's settings. */
export const MACOS_METADATA = /(^|\/)(__MACOSX(\/|$)|\.DS_Store$|\._[^/]*$)/

/** Returns an entry's path relative to the archive's root. The root itself is ".". */
export function normalizePath(path: string): string {
  checkPath(path)
  if (path.startsWith('/') || !INSIDE_PACKAGE.test(path))
    throw badArchive(`has a path that leaves its folder, ${quoted(path)}`)
  return posix.normalize(path).replace(/\/$/, '')
}

/** Refuses a path that a file system could not store, or that no URL could name. */
export function checkPath(path: string): void {
  const isTooLong =
    Buffer.byteLength(path) > MAX_PATH_BYTES ||
    path.split('/').some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)
  if (isTooLong || path.includes('\0'))
    throw badArchive(`has a path that is too long or holds a zero byte, ${quoted(path)}`)
  if (path.includes('\ufffd'))
    throw badArchive(`has a name that is not UTF-8, ${quoted(path)}`, 'Rename it.')
  if (path.includes('\\')) {
    const remedy = 'Rename it, or pack it with a program that puts "/" between folders.'
    throw badArchive(`has a backslash in the path ${quoted(path)}`, remedy)
  }
}
