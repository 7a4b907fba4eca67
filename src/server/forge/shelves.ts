import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { RepoSummary } from '../../api/contract/repos.ts'
import { RESERVED_NAMES } from '../../model/address.ts'
import { exists, exportFileIn, namesIn } from './folders.ts'

/** A folder of repositories: `owner/name.git`, or clones that belong to the operator. */
export interface Shelf {
  folder: string
  /** Without this, only git's own `git-daemon-export-ok` file makes a repository public. */
  allPublic?: boolean
}

export interface RepoOnDisk extends RepoSummary {
  gitDir: string
}

const withoutSuffix = (name: string) => name.replace(/\.git$/, '')

/** A name is one folder and one segment of an address. */
const isName = (name: string) => /^(?!(\.\.?|-|\.git)$)[^/\\\p{Cc}]+$/u.test(name)
const isOwnerName = (name: string) =>
  isName(name) && !name.startsWith('.') && !RESERVED_NAMES.has(name)

/** Finds repositories by looking at the disk each time, so new ones appear with no restart. */
export function createShelves(shelves: Shelf[], operator: string) {
  async function find(owner: string, name: string): Promise<RepoOnDisk | undefined> {
    if (!isOwnerName(owner) || !isName(name)) return undefined
    for (const { folder, allPublic } of shelves) {
      const isOwnerFolder = !(await gitDirIn(folder, owner))
      const gitDir =
        (isOwnerFolder && (await gitDirIn(join(folder, owner), name))) ||
        (owner === operator && (await gitDirIn(folder, name)))
      if (!gitDir) continue
      const isPublic = allPublic || (await exists(exportFileIn(gitDir)))
      return {
        owner,
        name,
        fullName: `${owner}/${name}`,
        gitDir,
        isPublic,
        description: await describe(gitDir),
      }
    }
    return undefined
  }

  /** Every repository, or one owner's, by name. */
  async function list(onlyOwner?: string): Promise<RepoOnDisk[]> {
    const candidates = new Map<string, [owner: string, name: string]>()
    const consider = (owner: string, entry: string) =>
      candidates.set(`${owner}/${withoutSuffix(entry)}`, [owner, withoutSuffix(entry)])

    for (const { folder } of shelves) {
      for (const entry of await namesIn(folder)) {
        if (!onlyOwner || onlyOwner === operator) consider(operator, entry)
        if (onlyOwner && onlyOwner !== entry) continue
        if (await gitDirIn(folder, withoutSuffix(entry))) continue
        for (const name of await namesIn(join(folder, entry))) consider(entry, name)
      }
    }
    const found = await Promise.all(
      [...candidates.values()].map(([owner, name]) => find(owner, name)),
    )
    return found
      .filter((repo) => repo !== undefined)
      .sort((a, b) => a.fullName.localeCompare(b.fullName))
  }

  return { find, list }
}

async function gitDirIn(parent: string, name: string): Promise<string | undefined> {
  const bare = join(parent, `${name}.git`)
  if (await exists(join(bare, 'HEAD'))) return bare
  const clone = join(parent, name, '.git')
  return (await exists(clone)) ? clone : undefined
}

async function describe(gitDir: string): Promise<string> {
  const text = await readFile(join(gitDir, 'description'), 'utf8').catch(() => '')
  return text.startsWith('Unnamed repository') ? '' : text.trim().slice(0, 500)
}
