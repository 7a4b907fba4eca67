import { posix } from 'node:path'
import { text } from 'node:stream/consumers'
import { readEntries, type TarEntry } from './entries.ts'
import {
  badArchive,
  lacksLfsFile,
  lacksSubmodule,
  linkCycle,
  linkLeaves,
  quoted,
} from './errors.ts'
import { MAX_FILES, MAX_UNPACKED_BYTES, tooLargeUnpacked, tooMany } from './limits.ts'
import { checkPath, MACOS_METADATA, normalizePath } from './paths.ts'
import { createTree, type FileNode, type FolderNode, type LinkNode, type Tree } from './tree.ts'

const MAX_INSPECTED_BYTES = 64 * 1024
const LFS_POINTER =
  /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(ext-.*\r?\n)*oid /

/** The package that an archive holds, with its links followed. */
export interface ArchiveContents {
  /** Maps each file's path in the package to the index of the entry that holds its content. */
  files: Map<string, number>
  /** Every folder comes after its parent. */
  folders: string[]
  /** The single folder that holds everything else, if the archive has one. */
  topFolder?: string
}

/** Checks a whole archive without writing anything, so a refusal leaves nothing to clean up. */
export async function scanArchive(archive: string, signal: AbortSignal): Promise<ArchiveContents> {
  const tree = createTree()
  const topNames = new Set<string | undefined>()
  const submodules = new Set<string>()
  let count = 0
  let bytes = 0

  for await (const entry of readEntries(archive, signal)) {
    if (MACOS_METADATA.test(entry.path)) continue
    const path = normalizePath(entry.path)
    if (entry.type === 'Directory') {
      tree.addFolder(path)
      continue
    }
    bytes += entry.size
    if (bytes > MAX_UNPACKED_BYTES) throw tooLargeUnpacked()
    if (++count > MAX_FILES) throw tooMany('files')
    tree.add(path, nodeOf(entry, path, tree))
    topNames.add(path.split('/', 1)[0])

    const content = entry.size <= MAX_INSPECTED_BYTES ? await text(entry.content) : ''
    if (LFS_POINTER.test(content)) throw lacksLfsFile(path)
    if (/^([^/]+\/)?\.gitmodules$/.test(path) && submodules.size < MAX_FILES)
      for (const name of submodulesIn(content)) submodules.add(posix.join(path, '..', name))
  }

  for (const path of submodules) {
    const node = tree.find(path)
    if (node?.kind === 'folder' && node.children.size === 0) throw lacksSubmodule(path)
  }
  const [topFolder = '', other] = topNames
  const top = tree.root.children.get(topFolder)
  return !other && top?.kind === 'folder'
    ? { ...listContents(tree, top), topFolder }
    : listContents(tree, tree.root)
}

const submodulesIn = (gitmodules: string) =>
  [...gitmodules.matchAll(/^[ \t]*path *=(.*)/gm)].map(([, path = '']) =>
    path.trim().replaceAll('"', ''),
  )

function nodeOf(entry: TarEntry, path: string, tree: Tree): FileNode | LinkNode {
  const { type, index, size, linkpath } = entry
  if (type === 'File' || type === 'ContiguousFile') return { kind: 'file', index, size }
  checkPath(linkpath)
  if (type === 'SymbolicLink') return { kind: 'link', path, target: linkpath }
  if (type !== 'Link') throw badArchive(`has ${quoted(path)}, which is neither a file nor a folder`)

  // A hard link is another name for what its target is at this point of the archive.
  if (/^(\/|\.\.\/)/.test(posix.normalize(linkpath))) throw linkLeaves(path)
  const target = tree.find(posix.normalize(linkpath))
  if (target && target.kind !== 'folder')
    return target.kind === 'file' ? target : { ...target, path }
  throw badArchive(
    `lacks ${quoted(linkpath)}, which holds the content of the hard link ${quoted(path)}`,
    'Pack it again.',
  )
}

/** Lists what is under `top`. A link counts as a copy of its target, unless it is dangling. */
function listContents(tree: Tree, top: FolderNode): ArchiveContents {
  const files = new Map<string, number>()
  const folders: string[] = []
  const ancestors = new Set<FolderNode>()
  let bytes = 0
  let danglingCount = 0

  function visit(folder: FolderNode, prefix: string): void {
    ancestors.add(folder)
    for (const [name, child] of folder.children) {
      const path = prefix + name
      checkPath(path)
      const node = child.kind === 'link' ? tree.follow(child, folder, top) : child
      if (node?.kind === 'folder') {
        if (ancestors.has(node)) throw linkCycle(path)
        if (folders.push(path) > MAX_FILES) throw tooMany('folders')
        visit(node, `${path}/`)
        continue
      }
      if (node) files.set(path, node.index)
      else danglingCount += 1
      bytes += node?.size ?? 0
      if (bytes > MAX_UNPACKED_BYTES) throw tooLargeUnpacked()
      if (files.size + danglingCount > MAX_FILES) throw tooMany('files')
    }
    ancestors.delete(folder)
  }
  visit(top, '')
  return { files, folders }
}
