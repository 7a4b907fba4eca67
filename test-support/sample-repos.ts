import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startEmptyDemo } from '../src/demo/demo.ts'
import { git } from '../src/server/lib/git.ts'
import { scratchFolder } from './folders.ts'

let samples: ReturnType<typeof readSamples> | undefined

/**
 * Gives a new data folder the repositories that a demo's first start makes. Making them takes a
 * dozen runs of git, so each process does that once, and keeps the files in memory.
 */
export async function copySampleRepos(dataDir, resolve) {
  samples ??= readSamples(resolve)
  for (const { path, mode, bytes } of await samples) {
    if (bytes) writeFileSync(join(dataDir, path), bytes, { mode })
    else mkdirSync(join(dataDir, path), { mode, recursive: true })
  }
}

async function readSamples(resolve) {
  let remove = () => {}
  const dataDir = scratchFolder((cleanUp) => {
    remove = cleanUp
  })
  try {
    await (await startEmptyDemo({ port: 0, dataDir, inMemory: true, resolve })).close()
    const pathsIn = () =>
      readdirSync(join(dataDir, 'repos'), { recursive: true }).map((path) => join('repos', path))
    // One pack is quicker to write and to delete than a folder for each object.
    for (const path of pathsIn().filter((path) => path.endsWith('.git')))
      await git(join(dataDir, path), ['repack', '-adnq', '--no-write-bitmap-index'])
    return ['repos', ...pathsIn().sort()].map((path) => {
      const stats = statSync(join(dataDir, path))
      return { path, mode: stats.mode, bytes: stats.isFile() && readFileSync(join(dataDir, path)) }
    })
  } finally {
    remove()
  }
}
