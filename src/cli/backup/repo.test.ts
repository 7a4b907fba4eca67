import { execFileSync } from 'node:child_process'
import {
  appendFileSync,
  existsSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../test-support/folders.ts'
import { createClone, GIT_TEST_ENV, runGit } from '../../../test-support/git.ts'
import { copyRepo } from './repo.ts'

const scratch = () => scratchFolder(onTestFinished)
const git = (cwd, ...args) =>
  execFileSync('git', args, { cwd, env: GIT_TEST_ENV, stdio: 'pipe' }).toString().trim()

function twoCommits() {
  const clone = createClone(scratch())
  clone.commit({ file: 'first' })
  clone.commit({ file: 'second' })
  return { ...clone, gitDir: join(clone.folder, '.git') }
}

async function copyOf(gitDir) {
  const copy = join(scratch(), 'copy.git')
  await copyRepo(gitDir, copy)
  return copy
}

test('a copy has all that a clone would drop', async () => {
  const clone = twoCommits()
  const { gitDir } = clone
  for (const content of ['older stash', 'newer stash']) {
    writeFileSync(join(clone.folder, 'file'), content)
    clone.git('stash')
  }
  clone.git('update-ref', 'refs/hidden/one', clone.git('commit-tree', '-m', 'Hid', 'HEAD^{tree}'))
  clone.git('config', 'transfer.hideRefs', 'refs/hidden')
  clone.git('replace', 'HEAD', 'HEAD~')
  clone.git('pack-refs', '--all')
  clone.git('symbolic-ref', 'refs/heads/alias', 'refs/heads/main')
  clone.git('symbolic-ref', 'HEAD', 'refs/heads/unborn')
  const files = ['description', 'git-daemon-export-ok', 'hooks/update', 'hooks/yarn.lock']
  for (const name of files) writeFileSync(join(gitDir, name), name, { mode: 0o755 })
  const shared = join(scratch(), 'hook')
  writeFileSync(shared, 'shared')
  symlinkSync(shared, join(gitDir, 'hooks/post-update'))
  writeFileSync(join(gitDir, 'refs/heads/main.lock'), '')

  const copy = await copyOf(gitDir)
  rmSync(shared)
  const refs = ['for-each-ref', '--format=%(refname) %(objectname) %(symref)']
  expect(git(copy, ...refs)).toBe(clone.git(...refs))
  expect(git(copy, 'show', 'stash@{1}:file')).toBe('older stash')
  for (const name of [...files, 'HEAD', 'config'])
    expect(readFileSync(join(copy, name))).toEqual(readFileSync(join(gitDir, name)))
  expect(statSync(join(copy, 'hooks/update')).mode & 0o100).toBe(0o100)
  expect(readFileSync(join(copy, 'hooks/post-update'), 'utf8')).toBe('shared')
  expect(existsSync(join(copy, 'refs/heads/main.lock'))).toBe(false)
})

test.for([
  { kind: 'borrows its objects', options: ['--shared'], commits: '2' },
  { kind: 'is shallow', options: ['--no-local', '--depth=1'], commits: '1' },
  { kind: 'is a partial clone', options: ['--no-local', '--filter=blob:none'], commits: '2' },
])('the copy of a repository that $kind stands alone', async ({ options, commits }) => {
  const origin = twoCommits()
  origin.git('config', 'uploadpack.allowFilter', 'true')
  const gitDir = scratch()
  git(gitDir, 'clone', '--bare', ...options, origin.folder, '.')
  const copy = await copyOf(gitDir)
  for (const folder of [origin.folder, gitDir]) rmSync(folder, { recursive: true })
  git(copy, 'fsck')
  expect(git(copy, 'rev-list', '--count', 'main')).toBe(commits)
})

test('a repository in SHA-256 is copied, empty or not', async () => {
  const folder = scratch()
  git(folder, 'init', '--object-format=sha256')
  const gitDir = join(folder, '.git')
  expect(git(await copyOf(gitDir), 'rev-parse', '--show-object-format')).toBe('sha256')
  git(folder, 'commit', '--allow-empty', '--message', 'First')
  expect(git(await copyOf(gitDir), 'log')).toBe(git(folder, 'log'))
})

const looseBlob = ({ git, gitDir }) =>
  join(gitDir, 'objects', git('rev-parse', 'HEAD~:file').replace(/^../, '$&/'))

test.for(
  Object.entries({
    'a missing object': (clone) => rmSync(looseBlob(clone)),
    'an object with other content': (clone) => {
      rmSync(looseBlob(clone))
      writeFileSync(looseBlob(clone), deflateSync('blob 5\0other'))
    },
    'an empty ref': ({ gitDir }) => writeFileSync(join(gitDir, 'refs/heads/lost'), ''),
    'unreadable packed refs': ({ gitDir }) => appendFileSync(join(gitDir, 'packed-refs'), 'junk'),
    'no HEAD': ({ gitDir }) => rmSync(join(gitDir, 'HEAD')),
  }),
)('a repository with %s is refused by name', async ([, damage]) => {
  const clone = twoCommits()
  damage(clone)
  await expect(copyOf(clone.gitDir)).rejects.toThrow(`${clone.gitDir} cannot be copied whole`)
})

test('a copy made during pushes and packing has every push that came before it', async () => {
  const [clone, gitDir] = [twoCommits(), scratch()]
  git(gitDir, 'init', '--bare', '--initial-branch=main')
  const copies = []
  for (let round = 0; round < 4; round++) {
    await clone.push(gitDir, 'main', `main:refs/tags/${round}`)
    const pushed = clone.git('rev-parse', 'main')
    clone.commit({ file: `${round}` })
    const meanwhile = clone.push(gitDir, 'main').then(() => runGit(gitDir, 'gc'))
    const [copy] = await Promise.all([copyOf(gitDir), meanwhile])
    copies.push({ copy, pushed })
  }
  for (const [round, { copy, pushed }] of copies.entries()) {
    git(copy, 'fsck')
    expect(git(copy, 'rev-list', 'main')).toContain(pushed)
    expect(git(copy, 'rev-parse', `refs/tags/${round}`)).toBe(pushed)
  }
})
