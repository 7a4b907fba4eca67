import { exists } from '../../../lib/files.ts'
import { runGit } from '../../../lib/git.ts'
import { gitContents } from '../../git/contents.ts'
import { exportFileIn, markPublic } from '../../git/markers.ts'
import { decodePath } from '../../git/names.ts'
import {
  BRANCHES,
  branchesAmong,
  fallbackBranchAmong,
  readHead,
  readRefs,
  TAGS,
} from '../../git/refs.ts'
import { findDescriptor } from './descriptor.ts'
import type { HookSettings } from './shared-files.ts'

/** A commit of all zeros deletes the ref. */
interface RefUpdate {
  ref: string
  commit: string
}

/** Gives the reason to reject a push, if there is one. It needs no running registry. */
export async function checkPush(
  gitDir: string,
  { origin, isAlwaysPublic }: HookSettings,
  updates: RefUpdate[],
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

/** Prints the warnings and hints that git's own messages leave out. */
export async function printHints(gitDir: string, updates: RefUpdate[]): Promise<void> {
  const unserved = updates.find((update) => !isServed(update.ref) && !isDeletion(update.commit))
  if (unserved)
    console.error(`warning: Oriel serves only branches and tags, so not ${unserved.ref}.`)

  const deleted = updates.filter(({ commit }) => isDeletion(commit)).map(({ ref }) => ref)
  const branch = deleted.length > 0 && (await readHead(gitDir))?.branch
  if (branch && deleted.includes(BRANCHES + branch))
    console.error(
      `hint: "${branch}" is the default branch. Before you delete it, choose another in the repository’s settings.`,
    )
}

const isServed = (ref: string) => ref.startsWith(BRANCHES) || ref.startsWith(TAGS)
const isDeletion = (commit: string | undefined) => /^0+$/.test(commit ?? '')

/** The commit that the default branch would have after the push, if the push changes that. */
async function newHead(gitDir: string, updates: RefUpdate[]): Promise<string | undefined> {
  const before = await readHead(gitDir)
  // A detached HEAD stays where it is.
  if (before?.branch === null) return undefined

  const [refs, named] = await Promise.all([readRefs(gitDir), branchNamedByHead(gitDir)])
  for (const { ref, commit } of updates) refs[ref] = commit
  const branches = branchesAmong(Object.keys(refs).filter((ref) => !isDeletion(refs[ref])))
  const branch = branches.includes(named) ? named : fallbackBranchAmong(branches)
  const commit = branch && refs[BRANCHES + branch]
  return commit === before?.commit ? undefined : commit
}

async function branchNamedByHead(gitDir: string): Promise<string> {
  const { output } = await runGit(gitDir, ['symbolic-ref', 'HEAD'])
  return decodePath(output.toString('latin1').slice(BRANCHES.length, -1))
}
