import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { SAMPLE_FILES_PATH } from '../../../api/contract/preview.ts'
import { FORGE } from '../../../model/forge.ts'
import { sampleResource } from '../../../model/preview.ts'
import { resourceName } from '../../../model/resource.ts'
import { openRepo } from '../../core/access.ts'
import { ignoreNotFound, problemResponse } from '../../core/problem.ts'
import { createRouter } from '../../core/router.ts'
import { log } from '../../lib/log.ts'
import type { Samples } from '../../pages/preview/samples.ts'
import { IN_MEMORY, openStore } from '../../store/setup/open.ts'
import type { GitSettings } from '../git/deps.ts'
import { createGitForge } from '../git/git-forge.ts'
import { createRepoFinder } from '../git/repo-finder.ts'
import { listFiles } from '../git/trees.ts'
import { createRequester } from '../routes/app-request.ts'
import { readContent } from '../routes/content.ts'
import { createFileUrls } from '../routes/file-urls.ts'
import { seedRepos } from './repos.ts'

const OWNER = 'maintainer'
const FILES_PATH = `/api/v1${SAMPLE_FILES_PATH}`

/**
 * A real forge over the sample repositories, which shares nothing with the registry's own. Only
 * `oriel dev` adds any, through `previewFolders`.
 */
export async function openSamples({ origin, previewFolders }: GitSettings): Promise<Samples> {
  const folder = await mkdtemp(join(tmpdir(), 'oriel-samples-'))
  const [store] = await Promise.all([openStore(IN_MEMORY), seedRepos(folder)])
  const added = previewFolders.map((one) => ({ ...one, allPublic: true }))
  const forge = createGitForge(store, [{ folder }, ...added], OWNER)
  const fileUrls = createFileUrls({ store, forge }, origin + FILES_PATH)
  const files = createRouter().route(FILES_PATH, fileUrls.routes).onError(problemResponse)

  function open(fullName: string) {
    const [owner = '', repo = ''] = fullName.split('/')
    return openRepo(forge, { owner, repo }, undefined)
  }

  async function filesIn(fullName: string): Promise<string[]> {
    const { gitDir, contents } = await open(fullName)
    const head = await contents.head()
    return head ? listFiles(gitDir, head.commit) : []
  }

  return {
    forge,
    async repos() {
      const names = (await createRepoFinder(added, OWNER).list()).map(({ fullName }) => fullName)
      return [...new Set([...names, resourceName(sampleResource(FORGE, 'repo'))])]
    },
    filesIn: (repo) =>
      // One damaged repository must not end the search through the others.
      filesIn(repo).catch((err) => {
        log.warn({ err, repo }, 'The preview could not list a repository’s files.')
        return []
      }),
    contentAt: async (repo, path) =>
      readContent(await open(repo), undefined, path).catch(ignoreNotFound),
    request: createRequester({ store, forge }),
    fileUrl: fileUrls.issue,
    sendFile: (request) => files.fetch(request),
    async close() {
      await store.destroy()
      await rm(folder, { recursive: true, force: true })
    },
  }
}
