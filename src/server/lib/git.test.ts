import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../test-support/folders.ts'
import { createClone, runGit } from '../../../test-support/git.ts'
import { git, streamGit } from './git.ts'

const isRoot = process.getuid?.() === 0

test('another user’s repository can be read', async ({ skip }) => {
  skip(!isRoot, 'Only root can give files away.')
  const source = createClone(scratchFolder(onTestFinished))
  const commit = source.commit({ a: '' })
  execFileSync('chown', ['-R', '65534', source.folder])

  expect(await git(join(source.folder, '.git'), ['rev-parse', 'main'])).toBe(`${commit}\n`)
})

test('reading runs no program that a repository’s config names', async () => {
  const source = createClone(scratchFolder(onTestFinished))
  source.commit({ a: 'text' })
  source.git('config', 'uploadpack.allowFilter', 'true')
  const folder = scratchFolder(onTestFinished)
  await runGit(folder, 'clone', '--bare', '--filter=blob:none', `file://${source.folder}`, 'p.git')
  const [gitDir, mark] = [join(folder, 'p.git'), join(folder, 'ran')]
  for (const key of ['remote.origin.uploadpack', 'core.fsmonitor', 'uploadpack.packObjectsHook'])
    await runGit(gitDir, 'config', key, `touch ${mark}; false`)

  await expect(git(gitDir, ['cat-file', 'blob', 'main:a'])).rejects.toThrow('cat-file failed')
  expect(existsSync(mark)).toBe(false)

  await runGit(gitDir, 'cat-file', 'blob', 'main:a')
  expect(existsSync(mark)).toBe(true)
})

test('a stream from a git that fails ends in git’s own words', async () => {
  const { folder } = createClone(scratchFolder(onTestFinished))
  const output = streamGit(join(folder, '.git'), ['cat-file', 'blob', 'absent'])
  await expect(text(output)).rejects.toThrow('Not a valid object name absent')
})
