import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import type { Commit, Head, TreeEntry } from '../../api/contract/repos.ts'
import type { GitObject, RepoContents } from './forge.ts'
import { git, streamGit } from './git.ts'
import { cachedHead } from './head-cache.ts'
import { createObjectCache } from './object-cache.ts'

const ENTRY_TYPES: Record<string, TreeEntry['type']> = {
  tree: 'directory',
  blob: 'file',
  commit: 'submodule',
}
const CUSTOMARY_BRANCHES = ['main', 'master', 'trunk']
/** Leaves out git's revision operators, some of which search the whole history. */
const PLAIN_REVISION = /^(?!.*(\.\.|@\{))[^\s\0:^?*[\\]+$/
const MAX_CACHED_FILE_BYTES = 512 * 1024

const outputs = createObjectCache<string>(8_000_000, ({ length }) => length)
const files = createObjectCache<Buffer>(16_000_000, ({ length }) => length)

export function gitContents(gitDir: string): RepoContents {
  const gitOnce: typeof git = (_, args, input) =>
    outputs([gitDir, ...args, input].join('\0'), () => git(gitDir, args, input))
  /** Pages show the head, and it is known to be in this repository. Any other commit may not be. */
  const gitAt = async (commit: string) =>
    commit === (await cachedHead(gitDir, head))?.commit ? gitOnce : git

  const streamFile = ({ hash }: GitObject) => streamGit(gitDir, ['cat-file', 'blob', hash])
  async function* readOnce(file: GitObject) {
    yield await files(file.hash, async () => {
      const bytes = await buffer(streamFile(file))
      if (bytes.length !== file.size) throw new Error(`git cut ${file.hash} short in ${gitDir}.`)
      return bytes
    })
  }

  /** The name travels on standard input, where it cannot be taken for an option. */
  async function lookUp(name: string, run = git) {
    const answer = await run(gitDir, ['cat-file', '--batch-check'], `${name}\n`)
    const [, hash, type, size] = /^([0-9a-f]{40,64}) (\w+) (\d+)\n$/.exec(answer) ?? []
    return hash && type ? { hash, type, size: Number(size) } : undefined
  }

  async function resolve(revision: string): Promise<string | undefined> {
    return PLAIN_REVISION.test(revision) ? (await lookUp(`${revision}^{commit}`))?.hash : undefined
  }

  async function head(): Promise<Head | null> {
    const format = '--format=%(HEAD)%(objectname) %(refname:lstrip=2)'
    const listing = await git(gitDir, ['for-each-ref', format, 'refs/heads'])
    const branches = [...listing.matchAll(/^([* ])(\w+) (.+)$/gm)].map(
      ([, mark, commit = '', branch = '']) => ({
        isCurrent: mark === '*',
        head: { branch, commit },
      }),
    )
    const current = branches.find(({ isCurrent }) => isCurrent)
    if (current) return current.head

    const detached = await resolve('HEAD')
    if (detached) return { branch: null, commit: detached }
    // HEAD names a branch that was never pushed, as after `git init --bare` with another default.
    const standIn = standInAmong(branches.map(({ head }) => head.branch))
    return branches.find(({ head }) => head.branch === standIn)?.head ?? null
  }

  return {
    head: () => cachedHead(gitDir, head),
    resolve,

    async refs() {
      const format = '--format=%(refname) %(objectname)'
      const listing = await git(gitDir, ['for-each-ref', format, 'refs/heads', 'refs/tags'])
      return Object.fromEntries(listing.match(/.+/g)?.map((line) => line.split(' ')) ?? [])
    },

    async commits(from, { skip, limit }) {
      const format = '--format=%H%x00%at%x00%aN%x00%s'
      const run = await gitAt(from)
      const log = await run(gitDir, [
        'rev-list',
        '--encoding=UTF-8',
        format,
        `--skip=${skip}`,
        `--max-count=${limit}`,
        from,
        '--',
      ])
      return log
        .split('\n')
        .filter((line) => line.includes('\0'))
        .map(parseCommit)
    },

    async details(hashes) {
      const input = hashes.filter((hash) => /^[0-9a-f]{40,64}$/.test(hash)).join('\n')
      if (!input) return new Map()
      const options = ['--ignore-missing', '--no-walk', '--encoding=UTF-8', '--stdin']
      const format = '--format=%x00%H%x00%P%x00%aE%x00%B%x00'
      const log = await git(gitDir, ['rev-list', format, ...options], `${input}\n`)
      return new Map(
        [...log.matchAll(/\0(\w+)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)].map(
          ([, hash = '', parents = '', email = '', message = '']) => [
            hash,
            { message, email, parents: parents.split(' ').filter(Boolean) },
          ],
        ),
      )
    },

    async find(commit, path): Promise<GitObject | undefined> {
      const segments = path.split('/').filter(Boolean)
      if (segments.some((segment) => /^\.\.?$|[\n\r\0]/.test(segment))) return undefined
      const found = await lookUp(`${commit}:${segments.join('/')}`, await gitAt(commit))
      const type = found && ENTRY_TYPES[found.type]
      return found && type && type !== 'submodule' ? { ...found, type } : undefined
    },

    async list(directory) {
      const listing = await gitOnce(gitDir, ['ls-tree', '-z', '--long', directory.hash])
      return [...listing.matchAll(/\d+ (\w+) \w+ +(\S+)\t([^\0]*)\0/g)].map(
        ([, type = '', size, name = '']) => ({
          name,
          type: ENTRY_TYPES[type] ?? 'file',
          size: type === 'blob' ? Number(size) || 0 : null,
        }),
      )
    },

    read: (file) =>
      file.size > MAX_CACHED_FILE_BYTES
        ? streamFile(file)
        : Readable.from(readOnce(file), { objectMode: false }),
  }
}

/** The default branch of a repository whose HEAD names none of `branches`. */
export function standInAmong(branches: string[]): string | undefined {
  return CUSTOMARY_BRANCHES.find((name) => branches.includes(name)) ?? branches.toSorted()[0]
}

function parseCommit(line: string): Commit {
  const [hash = '', seconds, author = '', subject = ''] = line.split('\0')
  // Imported histories can hold dates that no calendar has.
  const date = new Date(Number(seconds) * 1000).toJSON() ?? new Date(0).toJSON()
  return { hash, subject, author, date }
}
