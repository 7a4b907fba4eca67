import { buffer } from 'node:stream/consumers'
import type { TreeEntry } from '../../../api/contract/repos.ts'
import type { FileFact } from '../../../model/evaluate.ts'
import type { RepoContents } from '../../core/forge.ts'
import { createObjectCache } from '../../lib/object-cache.ts'

const MAX_PATHS_PER_APP = 200
/** The longest content that a file pattern can match, at three bytes a character. */
const MAX_CONTENT_BYTES = 3 * 4096

const listings = createObjectCache<Map<string, TreeEntry>>(16_000_000, ({ size }) => size * 100)
const texts = createObjectCache<string>(8_000_000, ({ length }) => length + 100)

/** Reads the default branch through cached folder listings, so absent paths cost nothing. */
export async function openTree(contents: RepoContents) {
  const commit = (await contents.head())?.commit
  const find = async (path: string) => (commit ? contents.find(commit, path) : undefined)

  const entriesIn = (path: string) =>
    listings(`${commit}:${path}`, async () => {
      const directory = await find(path)
      const entries = directory ? await contents.list(directory) : []
      return new Map(entries.map((entry) => [entry.name, entry]))
    })

  const textOf = (path: string) =>
    texts(`${commit}:${path}`, async () => {
      const file = await find(path)
      return file ? (await buffer(contents.read(file))).toString() : ''
    })

  async function factAbout(path: string): Promise<FileFact | undefined> {
    const names = path.split('/')
    let entry: TreeEntry | undefined
    for (const [depth, name] of names.entries()) {
      if (entry && entry.type !== 'directory') return undefined
      entry = (await entriesIn(names.slice(0, depth).join('/'))).get(name)
      if (!entry) return undefined
    }
    if (entry?.type !== 'file') return { type: 'directory' }
    // A partial clone knows neither the size nor the content of a file that it lacks.
    const isShort = entry.size !== null && entry.size <= MAX_CONTENT_BYTES
    return { type: 'file', content: isShort ? await textOf(path) : undefined }
  }

  return {
    rootNames: async () => [...(await entriesIn('')).keys()],

    /** Looks up one app's paths in turn, so that a cold cache runs one git process at a time. */
    async factsAbout(paths: string[]): Promise<Map<string, FileFact>> {
      const facts = new Map<string, FileFact>()
      for (const path of [...new Set(paths)].slice(0, MAX_PATHS_PER_APP)) {
        const fact = await factAbout(path)
        if (fact) facts.set(path, fact)
      }
      return facts
    },
  }
}
