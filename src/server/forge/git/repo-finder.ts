import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { RepoSummary } from '../../../api/contract/repos.ts'
import { RESERVED_NAMES } from '../../../model/address.ts'
import { namesIn, readOrEmpty } from '../../lib/files.ts'
import { exportFileIn } from './markers.ts'

/** A folder of repositories: `owner/name.git`, or clones that belong to the operator. */
export interface RepoFolder {
  folder: string
  /** Without this, only git's own `git-daemon-export-ok` file makes a repository public. */
  allPublic?: boolean
  /** Oriel manages none of these, not even one that another Oriel has marked as managed. */
  isReadOnly?: boolean
}

export interface RepoOnDisk extends RepoSummary {
  gitDir: string
}

const withoutSuffix = (name: string) => name.replace(/\.git$/, '')

/** A name must be usable both as one folder's name and as one segment of a URL. */
const isName = (name: string) => /^(?!(\.\.?|-|\.git)$)[^/\\\p{Cc}]+$/u.test(name)
const isOwnerName = (name: string) =>
  isName(name) && !name.startsWith('.') && !RESERVED_NAMES.has(name)

export type RepoFinder = ReturnType<typeof createRepoFinder>

/** Finds repositories by reading the disk each time, so new ones appear with no restart. */
export function createRepoFinder(folders: RepoFolder[], operator: string) {
  function locate(owner: string, name: string) {
    if (!isOwnerName(owner) || !isName(name)) return undefined
    for (const { folder, allPublic } of folders) {
      const gitDir =
        (!gitDirIn(folder, owner) && gitDirIn(`${folder}/${owner}`, name)) ||
        (owner === operator && gitDirIn(folder, name))
      if (gitDir) return { gitDir, isPublic: allPublic || existsSync(exportFileIn(gitDir)) }
    }
    return undefined
  }

  function find(owner: string, name: string): RepoOnDisk | undefined {
    const found = locate(owner, name)
    if (!found) return undefined
    const description = describe(found.gitDir)
    return { ...found, owner, name, fullName: `${owner}/${name}`, description }
  }

  /** Every repository, or one owner's, sorted by name. */
  async function list(onlyOwner?: string): Promise<RepoOnDisk[]> {
    const candidates = new Map<string, [owner: string, name: string]>()
    const consider = (owner: string, entry: string) =>
      candidates.set(`${owner}/${withoutSuffix(entry)}`, [owner, withoutSuffix(entry)])

    for (const { folder } of folders) {
      for (const entry of await namesIn(folder)) {
        if (!onlyOwner || onlyOwner === operator) consider(operator, entry)
        if (onlyOwner && onlyOwner !== entry) continue
        if (gitDirIn(folder, withoutSuffix(entry))) continue
        for (const name of await namesIn(join(folder, entry))) consider(entry, name)
      }
    }
    return [...candidates.values()]
      .flatMap(([owner, name]) => find(owner, name) ?? [])
      .sort((a, b) => a.fullName.localeCompare(b.fullName))
  }

  return { locate, find, list }
}

/** Every page view calls this. It is synchronous, as the thread pool costs more than the check. */
function gitDirIn(parent: string, name: string): string | undefined {
  if (existsSync(`${parent}/${name}.git/HEAD`)) return `${parent}/${name}.git`
  return existsSync(`${parent}/${name}/.git`) ? `${parent}/${name}/.git` : undefined
}

function describe(gitDir: string): string {
  const file = `${gitDir}/description`
  const text = readOrEmpty(() => (existsSync(file) ? readFileSync(file, 'utf8') : ''))
  return text.startsWith('Unnamed repository') ? '' : text.trim().slice(0, 500)
}
