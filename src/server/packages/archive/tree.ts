import { badArchive, linkCycle, linkLeaves, quoted } from './errors.ts'
import { MAX_FILES, tooMany } from './limits.ts'

const MAX_LINK_DEPTH = 40

export interface File {
  kind: 'file'
  /** The entry that holds its content. */
  index: number
  size: number
}

export interface Link {
  kind: 'link'
  path: string
  target: string
}

export interface Folder {
  kind: 'folder'
  parent?: Folder
  children: Map<string, Node>
}

type Node = File | Link | Folder

const namesIn = (path: string) => path.split('/').filter((name) => name && name !== '.')

/** Holds in memory what tar would leave on a disk. */
export function createTree() {
  const root: Folder = { kind: 'folder', children: new Map() }
  const ends = new Map<Link, File | Folder | undefined>()
  let folderCount = 0

  const clash = (path: string) => badArchive(`has two kinds of entry named ${quoted(path)}`)

  function addFolder(path: string): Folder {
    return namesIn(path).reduce((parent, name, depth, names) => {
      const found = parent.children.get(name)
      if (found?.kind === 'folder') return found
      if (found) throw clash(names.slice(0, depth + 1).join('/'))
      if (++folderCount > MAX_FILES) throw tooMany('folders')
      const folder: Folder = { kind: 'folder', parent, children: new Map() }
      parent.children.set(name, folder)
      return folder
    }, root)
  }

  /** A later entry replaces an earlier one of its name. */
  function add(path: string, node: File | Link): void {
    const names = namesIn(path)
    const name = names.pop()
    const { children } = addFolder(names.join('/'))
    if (!name || children.get(name)?.kind === 'folder') throw clash(path)
    children.set(name, node)
  }

  function find(path: string): Node | undefined {
    return namesIn(path).reduce<Node | undefined>(
      (node, name) => (node?.kind === 'folder' ? node.children.get(name) : undefined),
      root,
    )
  }

  /** Where a link in `folder` ends, if anywhere. It may not pass above `top` on its way. */
  function follow(link: Link, folder: Folder, top: Folder, depth = 0): File | Folder | undefined {
    if (ends.has(link)) return ends.get(link)
    if (depth > MAX_LINK_DEPTH) throw linkCycle(link.path)
    if (link.target.startsWith('/')) throw linkLeaves(link.path)
    const end = namesIn(link.target).reduce<File | Folder | undefined>((here, name) => {
      if (here?.kind !== 'folder') return undefined
      if (name === '..' && here === top) throw linkLeaves(link.path)
      const next = name === '..' ? here.parent : here.children.get(name)
      return next?.kind === 'link' ? follow(next, here, top, depth + 1) : next
    }, folder)
    ends.set(link, end)
    return end
  }

  return { root, addFolder, add, find, follow }
}

export type Tree = ReturnType<typeof createTree>
