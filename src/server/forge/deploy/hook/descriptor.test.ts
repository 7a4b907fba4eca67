import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../../test-support/folders.ts'
import { createClone } from '../../../../../test-support/git.ts'
import { tabApp } from '../../../../../test-support/registry.ts'
import { gitContents } from '../../git/contents.ts'
import { findDescriptor } from './descriptor.ts'

function findThrough(target) {
  const { folder, commit } = createClone(scratchFolder(onTestFinished))
  symlinkSync(target, join(folder, 'oriel-app.json'))
  symlinkSync('apps/v2', join(folder, 'current'))
  const head = commit({
    'apps/v2/app.json': JSON.stringify(tabApp('linked')),
    large: 'version https://git-lfs.github.com/spec/v1\n',
  })
  return findDescriptor(gitContents(join(folder, '.git')), head, 'https://oriel.example')
}

test.each(['apps/v2/app.json', './current//app.json', 'current/../v2/app.json'])(
  'a descriptor that links to %s is followed',
  async (target) => expect((await findThrough(target))?.app?.key).toBe('linked'),
)

test.each([
  ['../apps/v2/app.json', 'leads out of the repository'],
  ['/apps/v2/app.json', 'leads out of the repository'],
  ['current/gone.json', 'leads to apps/v2/gone.json, which is not in the repository'],
  ['oriel-app.json', 'leads in a circle'],
  ['current', 'leads to a directory'],
  ['large/app.json', 'treats the file large as a directory'],
  ['large', 'Git LFS pointer'],
])('one that links to %s is invalid, and not absent', async (target, reason) => {
  expect(await findThrough(target)).toEqual({
    file: 'oriel-app.json',
    app: undefined,
    findings: expect.stringContaining(reason),
  })
})
