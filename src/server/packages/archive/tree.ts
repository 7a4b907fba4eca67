import { badArchive, linkCycle, linkLeaves, quoted } from './errors.ts'
import { MAX_FILES, tooMany } from './limits.ts'

const MAX_LINK_DEPTH = 40

export interface FileNode {
  kind: 'file'
  /** The index of the entry that holds the file's content. */
  index: number
  size: number
}

export interface LinkNode {
  kind: 'link'
  path: string
  target: string
}

export interface FolderNode {
  kind: 'folder'
  parent?: FolderNode
  children: Map<string, TreeNode>
}

type TreeNode = FileNode | LinkNode | FolderNode
/** What a link leads to. It is undefined for a dangling link. */
type LinkEnd = FileNode | FolderNode | undefined

const segmentsOf = (path: string) => path.split('/').filter((name) => name && name !== '.')

/** Builds in memory the file tree that tar would extract. */
export function createTree() {
  const root: FolderNode = { kind: 'folder', children: new Map() }
  const resolvedLinks = new Map<LinkNode, LinkEnd>()
  let folderCount = 0

  const clash = (path: string) => badArchive(`has two kinds of entry named ${quoted(path)}`)

  function addFolder(path: string): FolderNode {
    return segmentsOf(path).reduce((parent, name, depth, names) => {
      const found = parent.children.get(name)
      if (found?.kind === 'folder') return found
      if (found) throw clash(names.slice(0, depth + 1).join('/'))
      if (++folderCount > MAX_FILES) throw tooMany('folders')
      const folder: FolderNode = { kind: 'folder', parent, children: new Map() }
      parent.children.set(name, folder)
      return folder
    }, root)
  }

  /** A later entry replaces an earlier one of its name. */
  function add(path: string, node: FileNode | LinkNode): void {
    const names = segmentsOf(path)
    const name = names.pop()
    const { children } = addFolder(names.join('/'))
    if (!name || children.get(name)?.kind === 'folder') throw clash(path)
    children.set(name, node)
  }

  function find(path: string): TreeNode | undefined {
    return segmentsOf(path).reduce<TreeNode | undefined>(
      (node, name) => (node?.kind === 'folder' ? node.children.get(name) : undefined),
      root,
    )
  }

  /** Resolves a link that is in `folder`. No step of the way may lead above `top`. */
  function follow(link: LinkNode, folder: FolderNode, top: FolderNode, depth = 0): LinkEnd {
    if (resolvedLinks.has(link)) return resolvedLinks.get(link)
    if (depth > MAX_LINK_DEPTH) throw linkCycle(link.path)
    if (link.target.startsWith('/')) throw linkLeaves(link.path)
    const end = segmentsOf(link.target).reduce<LinkEnd>((here, name) => {
      if (here?.kind !== 'folder') return undefined
      if (name === '..' && here === top) throw linkLeaves(link.path)
      const next = name === '..' ? here.parent : here.children.get(name)
      return next?.kind === 'link' ? follow(next, here, top, depth + 1) : next
    }, folder)
    resolvedLinks.set(link, end)
    return end
  }

  return { root, addFolder, add, find, follow }
}

export type Tree = ReturnType<typeof createTree>
