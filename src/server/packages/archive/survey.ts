import { posix } from 'node:path'
import type { ReadEntry } from 'tar'
import { OrielError } from '../../../model/error.ts'
import { INSIDE_PACKAGE } from '../../../model/package.ts'
import { MAX_FILES, MAX_UNPACKED_BYTES, tooLargeUnpacked } from '../limits.ts'
import { badArchive, readEntries } from './entries.ts'

const MAX_PATH_BYTES = 1024
const MAX_NAME_BYTES = 255
const MAX_LINK_DEPTH = 8
const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile']

/** What an archive holds. Paths are relative to its top. */
export interface Survey {
  files: Set<string>
  /** The file that each link ends at. A link to a folder or to nothing is left out. */
  links: Map<string, string>
  folders: Set<string>
  /** The one folder that holds everything else, if there is such a one. */
  topFolder?: string
}

const quoted = (path: string) => JSON.stringify(path.slice(0, 200))
const linkLeaves = (path: string) =>
  badArchive(`has a link that leaves its folder, ${quoted(path)}`)

/** Reads a whole archive and writes nothing, so that a refusal has nothing to clean up. */
export async function surveyArchive(archive: string, signal: AbortSignal): Promise<Survey> {
  const files = new Set<string>()
  const targets = new Map<string, string>()
  const folders = new Set<string>()
  let count = 0
  let bytes = 0

  for await (const entry of readEntries(archive, signal)) {
    if (Buffer.isBuffer(entry)) continue
    const path = pathOf(entry)
    const isFolder = entry.type === 'Directory'
    if (FILE_TYPES.includes(entry.type)) files.add(path)
    else if (entry.linkpath) targets.set(path, targetOf(entry, path))
    else if (!isFolder)
      throw badArchive(`has ${quoted(path)}, which is neither a file nor a folder`)

    let folder = isFolder ? path : posix.dirname(path)
    for (; folder !== '.' && !folders.has(folder); folder = posix.dirname(folder))
      folders.add(folder)
    count += isFolder ? 0 : 1
    bytes += entry.size
    if (bytes > MAX_UNPACKED_BYTES) throw tooLargeUnpacked()
    if (count > MAX_FILES) throw tooMany('files')
    if (folders.size > MAX_FILES) throw tooMany('folders')
  }

  const paths = [...files, ...targets.keys()]
  const [top, other] = new Set(paths.map((path) => path.split('/', 1)[0]))
  const topFolder = top && !other && folders.has(top) ? top : undefined
  for (const [path, target] of targets) {
    if (topFolder && !`${target}/`.startsWith(`${topFolder}/`)) throw linkLeaves(path)
  }
  const clash = paths.find(
    (path) => path === '.' || folders.has(path) || (files.has(path) && targets.has(path)),
  )
  if (clash) throw badArchive(`has two kinds of entry named ${quoted(clash)}`)
  return { files, folders, topFolder, links: followLinks(targets, files) }
}

export function pathOf({ path }: ReadEntry): string {
  if (path.startsWith('/') || !INSIDE_PACKAGE.test(path))
    throw badArchive(`has a path that leaves its folder, ${quoted(path)}`)
  const isTooLong =
    Buffer.byteLength(path) > MAX_PATH_BYTES ||
    path.split('/').some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)
  if (isTooLong || path.includes('\0'))
    throw badArchive(`has a path that is too long or holds a zero byte, ${quoted(path)}`)
  return posix.normalize(path).replace(/\/$/, '')
}

function targetOf({ type, linkpath = '' }: ReadEntry, path: string): string {
  const target = posix.join(type === 'Link' ? '.' : posix.dirname(path), linkpath)
  if (linkpath.startsWith('/') || !INSIDE_PACKAGE.test(target)) throw linkLeaves(path)
  return target
}

function followLinks(targets: Map<string, string>, files: Set<string>): Map<string, string> {
  const links = new Map<string, string>()
  for (let [path, target] of targets) {
    for (let depth = 1; depth < MAX_LINK_DEPTH; depth += 1) target = targets.get(target) ?? target
    if (files.has(target)) links.set(path, target)
  }
  return links
}

function tooMany(what: string): OrielError {
  const limit = MAX_FILES.toLocaleString('en')
  return new OrielError('too-large', `The package is over the limit of ${limit} ${what}.`)
}
