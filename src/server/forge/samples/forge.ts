import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Samples } from '../../pages/preview/plugin.ts'
import { IN_MEMORY, openStore } from '../../store/setup/open.ts'
import { createGitForge } from '../git/git-forge.ts'
import { createRequester } from '../routes/app-request.ts'
import { seedRepos } from './repos.ts'

/** A real forge over the sample repositories, which shares nothing with the registry's own. */
export async function openSamples(): Promise<Samples> {
  const folder = await mkdtemp(join(tmpdir(), 'oriel-samples-'))
  const [store] = await Promise.all([openStore(IN_MEMORY), seedRepos(folder)])
  const forge = createGitForge(store, [{ folder }], 'maintainer')
  return {
    forge,
    request: createRequester({ store, forge }),
    async close() {
      await store.destroy()
      await rm(folder, { recursive: true, force: true })
    },
  }
}
