import fs, { linkSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import fc from 'fast-check'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { scanArchive } from '../archive/scan.ts'
import { copyLocal } from './local.ts'

const root = scratchFolder(afterAll)
const folder = join(root, 'app')
const names = Array.from({ length: 10 }, (_, n) => `${n}.html`)
mkdirSync(join(folder, '.git'), { recursive: true })
writeFileSync(join(root, 'original'), 'The same in each')
for (const name of names) linkSync(join(root, 'original'), join(folder, name))

const { lstat } = fs
afterEach(() => vi.restoreAllMocks())

test('a folder keeps every hard link, in whatever order the disk answers', async () => {
  const archive = join(root, 'archive')
  const { signal } = new AbortController()
  const delays = fc.record(Object.fromEntries(['.git', ...names].map((name) => [name, fc.nat(8)])))

  const property = fc.asyncProperty(delays, async (delayOf) => {
    const slowLstat = vi.spyOn(fs, 'lstat').mockImplementation((path, done) => {
      setTimeout(lstat, delayOf[basename(path)], path, done)
    })
    await copyLocal(pathToFileURL(folder), { archive, signal, onBytes: () => {} })
    expect(slowLstat).toHaveBeenCalled()
    expect([...(await scanArchive(archive, signal)).files.keys()].sort()).toEqual(names)
  })
  await fc.assert(property, { numRuns: 30, endOnFailure: true })
})
