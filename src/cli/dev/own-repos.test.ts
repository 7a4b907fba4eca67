import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../test-support/folders.ts'
import { createClone } from '../../../test-support/git.ts'
import { createRepoFinder } from '../../server/forge/git/repo-finder.ts'
import { readFiles } from '../../server/lib/files.ts'
import { git } from '../../server/lib/git.ts'
import { ownRepos } from './own-repos.ts'

async function open(dir) {
  const scratch = scratchFolder(onTestFinished)
  const own = ownRepos(dir, join(scratch, 'own'), 'maintainer')
  await own.prepare(join(scratch, 'samples'))
  return createRepoFinder(own.folders, 'maintainer').list()
}

test('--repos takes a folder of repositories, or one of them', async () => {
  const folder = scratchFolder(onTestFinished)
  createClone(join(folder, 'site'))
  createClone(join(folder, 'acme/docs.git'), 'main', '--bare')
  for (const [path, names] of [
    ['.', ['acme/docs', 'maintainer/site']],
    ['site', ['maintainer/site']],
    ['site/.git', ['maintainer/site']],
    ['acme/docs.git', ['maintainer/docs']],
  ])
    expect((await open(join(folder, path))).map(({ fullName }) => fullName)).toEqual(names)
})

test('plain files are copied byte for byte, and their folder is left as it was', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  const folder = join(scratchFolder(onTestFinished), 'files')
  mkdirSync(folder)
  await expect(open(folder)).rejects.toThrow('holds no repository and no file')

  const files = { 'ä "1".csv': 'a\r\n', '.gitattributes': '* text', '.gitignore': '.*' }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  const [{ fullName, gitDir }] = await open(folder)
  expect(fullName).toBe('maintainer/files')
  expect(await git(gitDir, ['ls-tree', '-z', '--name-only', 'HEAD'])).toBe('ä "1".csv\0')
  expect(await git(gitDir, ['cat-file', 'blob', 'HEAD:ä "1".csv'])).toBe('a\r\n')
  expect(new Set((await readFiles(folder)).keys())).toEqual(new Set(Object.keys(files)))
})
