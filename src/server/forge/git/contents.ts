import { buffer } from 'node:stream/consumers'
import type { Commit } from '../../../api/contract/repos.ts'
import type { RepoContents, RepoObject } from '../../core/forge.ts'
import { git, streamGit } from '../../lib/git.ts'
import { readBlob } from '../../lib/git-objects.ts'
import { createObjectCache } from '../../lib/object-cache.ts'
import { fileVersion, headVersion } from './head-cache.ts'
import { descendsFrom } from './history.ts'
import { isPartialClone } from './objects.ts'
import { readHead, readRefs, resolveRevision } from './refs.ts'
import { resolveServed } from './served.ts'
import { findObject, listDirectory } from './trees.ts'

const logs = createObjectCache<string>(8_000_000, ({ length }) => length)

/** When git fails to read something, these methods throw. They never call it empty or absent. */
export function gitContents(gitDir: string): RepoContents {
  function readFile({ hash, size }: RepoObject) {
    const stream = () => streamGit(gitDir, ['cat-file', 'blob', hash])
    async function load() {
      const bytes = await buffer(stream())
      if (bytes.length !== size) throw new Error(`git cut ${hash} short in ${gitDir}.`)
      return bytes
    }
    return readBlob({ key: hash, size, stream, load })
  }

  function readLog(format: string, options: string[], input?: string): Promise<string> {
    const read = (format: string) =>
      git(gitDir, ['rev-list', '--encoding=UTF-8', `--format=${format}`, ...options], input)
    return read(format).catch(async (error) => {
      if (!(await isPartialClone(gitDir))) throw error
      // A partial clone may lack the .mailmap file, which only these two placeholders need.
      return read(format.replace('%aN', '%an').replace('%aE', '%ae'))
    })
  }

  return {
    head: () => readHead(gitDir),
    resolve: (revision) => resolveRevision(gitDir, revision),
    resolveServed: (revision) => resolveServed(gitDir, revision),
    descendsFrom: (commit, ancestor) => descendsFrom(gitDir, commit, ancestor),
    refs: () => readRefs(gitDir),

    async commits(from, { skip, limit }) {
      const options = [`--skip=${skip}`, `--max-count=${limit}`, from, '--']
      const read = () => readLog('%H%x00%at%x00%aN%x00%s', options)
      // Pages show the head's log, so it is cached. Only deepening a shallow clone changes it.
      const isCacheable = headVersion(gitDir) && from === (await readHead(gitDir))?.commit
      const key = [gitDir, fileVersion(`${gitDir}/shallow`), ...options].join('\0')
      const log = await (isCacheable ? logs(key, read) : read())
      return log
        .split('\n')
        .filter((line) => line.includes('\0'))
        .map(parseCommit)
    },

    async details(hashes) {
      const input = hashes.filter((hash) => /^[0-9a-f]{40,64}$/.test(hash)).join('\n')
      if (!input) return new Map()
      const options = ['--ignore-missing', '--no-walk', '--stdin']
      const log = await readLog('%x00%H%x00%P%x00%aE%x00%B%x00', options, `${input}\n`)
      return new Map(
        [...log.matchAll(/\0(\w+)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)].map(
          ([, hash = '', parents = '', email = '', message = '']) => [
            hash,
            { message, email, parents: parents.split(' ').filter(Boolean) },
          ],
        ),
      )
    },

    find: (commit, path) => findObject(gitDir, commit, path),
    list: (directory) => listDirectory(gitDir, directory),
    read: readFile,
  }
}

function parseCommit(line: string): Commit {
  const [hash = '', seconds, author = '', subject = ''] = line.split('\0')
  // An imported history can hold a date that is out of range, for which `toJSON` gives null.
  const date = new Date(Number(seconds) * 1000).toJSON() ?? new Date(0).toJSON()
  return { hash, subject, author, date }
}
