import { LRUCache } from 'lru-cache'
import type { Commit } from '../../../../api/contract/repos.ts'
import { encodePath } from '../../../../model/urls.ts'
import type { CommitDetails, Range, RepoContents } from '../../../core/forge.ts'
import type { GiteaApi } from '../api/client.ts'
import { collect } from '../api/paging.ts'
import { GiteaFault } from '../api/request.ts'
import { GiteaCommit, GiteaRef, listOf } from '../api/shapes.ts'

/** Without these, Gitea works out each commit's diff and checks its signature. */
const BRIEF = 'stat=false&files=false&verification=false'
const ONE = { skip: 0, limit: 1 }
/** A name or a hash, and then any steps back from it, as in `main~2`. */
const REVISION = /^(?![.-]|.*\.\.)[^\s\p{Cc}\p{Cs}~^:]{1,255}((?:~\d{0,6}){0,10})$/u

const Refs = listOf(GiteaRef)
const Commits = listOf(GiteaCommit)

/** A list of commits is often followed by a call for their details, which would be one call each. */
const listed = new LRUCache<string, GiteaCommit>({
  maxSize: 8_000_000,
  sizeCalculation: ({ commit }) => commit.message.length + 500,
})

/** The branches, tags and commits of the repository at `base`. */
export function giteaHistory(
  api: GiteaApi,
  repoId: string,
  base: string,
  defaultBranch: string,
): Omit<RepoContents, 'find' | 'list' | 'read'> {
  /** Gitea takes the name as a prefix. */
  const refsUnder = async (name: string) =>
    (await api.get(Refs, `${base}/git/refs/${encodePath(name)}`, 'site')) ?? []

  const commitNamed = (name: string) =>
    api.get(GiteaCommit, `${base}/git/commits/${encodeURIComponent(name)}?${BRIEF}`, 'site')

  async function log(query: { sha: string; not?: string }, range: Range) {
    const path = `${base}/commits?${new URLSearchParams(query)}&${BRIEF}`
    const commits = await collect(api.pages(Commits, path, 'site'), range)
    for (const commit of commits) listed.set(`${repoId} ${commit.sha}`, commit)
    return commits
  }

  async function resolve(revision: string): Promise<string | undefined> {
    const [isValid, steps] = REVISION.exec(revision) ?? []
    if (!isValid) return undefined
    // Only the list understands steps. It also counts the whole history, which is slow.
    return (steps ? (await log({ sha: revision }, ONE))[0] : await commitNamed(revision))?.sha
  }

  return {
    resolve,
    // Gitea shows a repository's readers every commit that it has.
    resolveServed: resolve,

    async head() {
      const refs = defaultBranch ? await refsUnder(`heads/${defaultBranch}`) : []
      const found = refs.find(({ ref }) => ref === `refs/heads/${defaultBranch}`)
      return found ? { branch: defaultBranch, commit: found.object.sha } : null
    },

    async refs() {
      const refs = [...(await refsUnder('heads')), ...(await refsUnder('tags'))]
      return Object.fromEntries(refs.map(({ ref, object }) => [ref, object.sha]))
    },

    async commits(from, range) {
      const [first = '', second] = from.split('..')
      const query = second ? { sha: second, not: first } : { sha: first }
      return from ? (await log(query, range)).map(toCommit) : []
    },

    async details(hashes) {
      const details = new Map<string, CommitDetails>()
      for (const hash of hashes.filter((each) => /^[0-9a-f]{40,64}$/.test(each))) {
        const found = listed.get(`${repoId} ${hash}`) ?? (await commitNamed(hash))
        if (!found) continue
        const { message, author } = found.commit
        const parents = found.parents.map(({ sha }) => sha)
        details.set(hash, { message, email: author.email, parents })
      }
      return details
    },

    async descendsFrom(commit, ancestor) {
      if (!(await commitNamed(ancestor))) return false
      const path = `${base}/commits?sha=${ancestor}&not=${commit}&limit=1&${BRIEF}`
      const unreached = await api.get(Commits, path, 'site')
      if (!unreached) throw new GiteaFault(`Gitea has lost the commit ${ancestor} in ${base}.`)
      return unreached.length === 0
    },
  }
}

function toCommit({ sha, commit: { message, author } }: GiteaCommit): Commit {
  // As in git, the subject is the first paragraph.
  const [subject = ''] = message.trim().split(/\r?\n\s*\n/, 1)
  const date = new Date(author.date).toJSON() ?? new Date(0).toJSON()
  return { hash: sha, subject: subject.replace(/\s*\n/g, ' '), author: author.name, date }
}
