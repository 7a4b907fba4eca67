import { exists, exportFileIn, markPublic } from '../../forge/folders.ts'
import { git } from '../../forge/git.ts'
import { gitContents, standInAmong } from '../../forge/git-contents.ts'
import { findDescriptor } from '../descriptor.ts'
import type { HookSettings } from './shared-files.ts'

const BRANCHES = 'refs/heads/'

/** A commit of all zeros deletes the branch. */
export interface BranchUpdate {
  ref: string
  commit: string
}

/** Gives the reason to reject a push, if there is one. It needs no running registry. */
export async function checkPush(
  gitDir: string,
  { origin, isAlwaysPublic }: HookSettings,
  updates: BranchUpdate[],
): Promise<string | undefined> {
  const wasPublic = isAlwaysPublic || (await exists(exportFileIn(gitDir)))
  const isAsked = !wasPublic && pushOptions().includes('public')
  const becomesPublic = isAsked && !!process.env.ORIEL_MAY_PUBLISH
  if (isAsked && !becomesPublic)
    console.error(
      'warning: "-o public" counts only on a first push. Use the repository’s settings.',
    )
  if (!wasPublic && !becomesPublic) return undefined

  const commit = await newHead(gitDir, updates)
  const found = commit && (await findDescriptor(gitContents(gitDir), commit, origin))
  if (found && !found.app)
    return `${found.findings}\n${found.file} is invalid, so the push is rejected and nothing changes.`
  if (becomesPublic) await markPublic(gitDir, true)
  return undefined
}

function pushOptions(): (string | undefined)[] {
  const length = Number(process.env.GIT_PUSH_OPTION_COUNT ?? 0)
  return Array.from({ length }, (_, index) => process.env[`GIT_PUSH_OPTION_${index}`])
}

/** The commit that the default branch would have after the push, if the push changes that. */
async function newHead(gitDir: string, updates: BranchUpdate[]): Promise<string | undefined> {
  const [before, named] = await Promise.all([
    gitContents(gitDir).refs(),
    git(gitDir, ['symbolic-ref', 'HEAD']).catch(() => undefined),
  ])
  // A detached HEAD stays where it is.
  if (!named) return undefined

  const headAmong = (refs: Record<string, string>) => {
    const branches = Object.entries(refs)
      .filter(([ref, commit]) => ref.startsWith(BRANCHES) && !/^0+$/.test(commit))
      .map(([ref]) => ref.slice(BRANCHES.length))
    const name = named.trim().slice(BRANCHES.length)
    const branch = branches.includes(name) ? name : standInAmong(branches)
    return branch && refs[BRANCHES + branch]
  }
  const pushed = Object.fromEntries(updates.map(({ ref, commit }) => [ref, commit]))
  const head = headAmong({ ...before, ...pushed })
  return head === headAmong(before) ? undefined : head
}
