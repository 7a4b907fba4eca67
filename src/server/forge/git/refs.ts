import type { Head } from '../../../api/contract/repos.ts'
import { git, runGit } from '../../lib/git.ts'
import { cachedHead } from './head-cache.ts'
import { byName } from './names.ts'
import { lookUpObjects, requireObject } from './objects.ts'

export const BRANCHES = 'refs/heads/'
export const TAGS = 'refs/tags/'

const CUSTOMARY_BRANCHES = ['main', 'master', 'trunk']
/** `~N` suffixes. git's other revision operators are left out, as some search all history. */
const STEPS = /(~\d{0,9})+$/
/** A whole or abbreviated hash, alone or as `git describe` prints it. */
const HASH = /(?:^|-g)([0-9a-f]{4,64})$/i

interface Ref {
  /** Undefined if git cannot read the ref. */
  hash?: string | undefined
  isCurrent?: boolean
}

async function listRefs(gitDir: string, prefixes: string[]): Promise<Map<string, Ref>> {
  const format = '--format=%(HEAD)%(objectname) %(refname)'
  const { output, warnings } = await runGit(gitDir, ['for-each-ref', format, ...prefixes])
  const rows = [...output.toString('latin1').matchAll(/^([* ])(\w+) (.+)$/gm)]
  const refs = byName<Ref>(
    rows.map(([, mark, hash, name = '']) => [name, { hash, isCurrent: mark === '*' }]),
  )
  // git only warns of a damaged ref, which would then look deleted.
  for (const [, name = ''] of warnings.matchAll(/ignoring broken ref ([^\n]+)/g)) {
    if (prefixes.some((prefix) => name.startsWith(prefix))) refs.set(name, {})
  }
  return refs
}

function hashOf(gitDir: string, name: string, ref: Ref | undefined): string {
  if (ref?.hash) return ref.hash
  throw new Error(`git cannot read ${name} in ${gitDir}. Run "git fsck" there.`)
}

export const readHead = (gitDir: string) => cachedHead(gitDir, () => readHeadFromGit(gitDir))

async function readHeadFromGit(gitDir: string): Promise<Head | null> {
  const refs = await listRefs(gitDir, [BRANCHES])
  const headAt = (branch: string) => ({
    branch,
    commit: hashOf(gitDir, BRANCHES + branch, refs.get(BRANCHES + branch)),
  })
  const branches = branchesAmong([...refs.keys()])
  const current = branches.find((branch) => refs.get(BRANCHES + branch)?.isCurrent)
  if (current) return headAt(current)

  const [detached] = await lookUpObjects(gitDir, ['HEAD^{commit}'])
  if (detached) return { branch: null, commit: detached.hash }
  await git(gitDir, ['symbolic-ref', 'HEAD']).catch(({ message }) => {
    throw new Error(`git cannot read what HEAD names. Run "git fsck" there. ${message}`)
  })
  // HEAD names a branch that was never pushed, as after `git init --bare` with another default.
  const fallback = fallbackBranchAmong(branches)
  return fallback ? headAt(fallback) : null
}

export const branchesAmong = (refs: string[]) =>
  refs.filter((ref) => ref.startsWith(BRANCHES)).map((ref) => ref.slice(BRANCHES.length))

/** The default branch of a repository whose HEAD names none of `branches`. */
export function fallbackBranchAmong(branches: string[]): string | undefined {
  return CUSTOMARY_BRANCHES.find((name) => branches.includes(name)) ?? branches.toSorted()[0]
}

export async function readRefs(gitDir: string): Promise<Record<string, string>> {
  // git lists nothing for a folder of branches that it may not open, but `readHead` then throws.
  const [refs] = await Promise.all([listRefs(gitDir, [BRANCHES, TAGS]), readHead(gitDir)])
  return Object.fromEntries([...refs].map(([name, ref]) => [name, hashOf(gitDir, name, ref)]))
}

export const mayBeHash = (revision: string) => HASH.test(revision.replace(STEPS, ''))

/** Ref names are resolved here and not by git, which would also find the stash and other refs. */
export async function resolveRevision(
  gitDir: string,
  revision: string,
): Promise<string | undefined> {
  const name = revision.replace(STEPS, '')
  const steps = revision.slice(name.length)
  const named = await findNamed(gitDir, name)
  if (named?.isCommit && !steps) return named.hash

  const hash = named?.hash ?? HASH.exec(name)?.[1]
  if (!hash) return undefined
  const [commit] = await lookUpObjects(gitDir, [`${hash}^{commit}${steps}`])
  if (commit) return commit.hash
  // git also finds nothing in a damaged repository, so check a commit that must be there.
  const known = named?.hash ?? (await readHead(gitDir))?.commit
  if (known) await requireObject(gitDir, known)
  return undefined
}

async function findNamed(gitDir: string, name: string) {
  if (name === 'HEAD' || name === '@') {
    const head = await readHead(gitDir)
    return head && { hash: head.commit, isCommit: true }
  }
  // As in git, a whole hash is never a name, and a tag comes before a branch.
  if (/^([0-9a-f]{40}|[0-9a-f]{64})$/.test(name)) return undefined
  const refs = await listRefs(gitDir, [BRANCHES, TAGS])
  const ref = [name, `refs/${name}`, TAGS + name, BRANCHES + name].find((ref) => refs.has(ref))
  if (!ref) return undefined
  return { hash: hashOf(gitDir, ref, refs.get(ref)), isCommit: ref.startsWith(BRANCHES) }
}
