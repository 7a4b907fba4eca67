import { buffer } from 'node:stream/consumers'
import { z } from 'zod'
import { encodePath } from '../../../../model/urls.ts'
import type { RepoContents, RepoObject } from '../../../core/forge.ts'
import { ENTRY_TYPES, LINK_MODE, readBlob } from '../../../lib/git-objects.ts'
import { createObjectCache } from '../../../lib/object-cache.ts'
import type { GiteaApi } from '../api/client.ts'
import { collect } from '../api/paging.ts'
import { GiteaFault } from '../api/request.ts'
import { GiteaTree, type GiteaTreeEntry } from '../api/shapes.ts'

/** Gitea leaves out the content of a file that is over its DEFAULT_MAX_BLOB_SIZE. */
const Blob = z.object({ content: z.string().nullish() })

interface GiteaObject extends RepoObject {
  /** Gitea streams a file only by its commit and path. */
  rawPath: string
}

const trees = createObjectCache<Map<string, GiteaTreeEntry>>(16_000_000, ({ size }) => size * 200)

/** The folders and files of the repository at `base`. What a hash names never changes, so it is kept. */
export function giteaFiles(
  api: GiteaApi,
  repoId: string,
  base: string,
): Pick<RepoContents, 'find' | 'list' | 'read'> {
  /** `hash` is a tree's or a commit's. */
  const entriesOf = (hash: string) =>
    trees(`${repoId} ${hash}`, async () => {
      const entries = await collect(async (page) => {
        const found = await api.get(GiteaTree, `${base}/git/trees/${hash}?page=${page}`, 'site')
        // A tree that seemed empty would remove the app that its descriptor had deployed.
        if (!found) throw new GiteaFault(`Gitea has no tree ${hash} in ${base}.`)
        return { items: found.tree ?? [], total: found.total_count }
      })
      // git can store these two names, which in an address would lead to another repository.
      const named = entries.filter(({ path }) => path !== '.' && path !== '..')
      return new Map(named.map((entry) => [entry.path, entry]))
    })

  const download = ({ rawPath, size }: GiteaObject) => api.download(rawPath, size)

  async function load(file: GiteaObject) {
    const { content } = (await api.get(Blob, `${base}/git/blobs/${file.hash}`, 'site')) ?? {}
    return typeof content === 'string' ? Buffer.from(content, 'base64') : buffer(download(file))
  }

  return {
    async find(commit, path): Promise<GiteaObject | undefined> {
      const names = path.split('/').filter(Boolean)
      let entry: Omit<GiteaTreeEntry, 'path'> | undefined = {
        sha: commit,
        type: 'tree',
        mode: '',
        size: 0,
      }
      for (const name of names) {
        if (entry?.type !== 'tree') return undefined
        entry = (await entriesOf(entry.sha)).get(name)
      }
      if (!entry || entry.type === 'commit') return undefined
      const { sha: hash, type, size, mode } = entry
      const rawPath = `${base}/raw/${commit}/${encodePath(names.join('/'))}`
      return { hash, type: ENTRY_TYPES[type], size, isLink: mode === LINK_MODE, rawPath }
    },

    list: async ({ hash }) =>
      [...(await entriesOf(hash)).values()].map(({ path, type, size }) => ({
        name: path,
        type: ENTRY_TYPES[type],
        size: type === 'blob' ? size : null,
      })),

    read: (file: GiteaObject) =>
      readBlob({
        key: `${repoId} ${file.hash}`,
        size: file.size,
        stream: () => download(file),
        load: () => load(file),
      }),
  }
}
