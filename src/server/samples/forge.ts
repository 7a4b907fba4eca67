import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Forge } from '../forge/forge.ts'
import { createGitForge } from '../forge/git-forge.ts'
import { IN_MEMORY, openStore } from '../store/open.ts'
import { seedRepos } from './repos.ts'

export interface SampleForge {
  forge: Forge
  close(): Promise<void>
}

/** A real forge over the sample repositories, which shares nothing with the registry's own. */
export async function openSampleForge(): Promise<SampleForge> {
  const folder = await mkdtemp(join(tmpdir(), 'oriel-samples-'))
  const [store] = await Promise.all([openStore(IN_MEMORY), seedRepos(folder)])
  return {
    forge: createGitForge(store, [{ folder }], 'maintainer'),
    async close() {
      await store.destroy()
      await rm(folder, { recursive: true, force: true })
    },
  }
}
