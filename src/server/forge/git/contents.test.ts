import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bytesAt, enableApp } from '../../../../test-support/bridge.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, runGit } from '../../../../test-support/git.ts'
import { startWithClone } from '../../../../test-support/repo-folder.ts'
import { encodePath } from '../../../model/urls.ts'
import { findDescriptor } from '../deploy/hook/descriptor.ts'
import { gitContents } from './contents.ts'

const latin1 = (folder, name) =>
  Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(name, 'latin1')])

test('every kind of clone can be read and cloned', async () => {
  const { source, folder, addCopy, download, raw, read } = await startWithClone(onTestFinished)
  source.commit({ a: 'old' })
  source.commit({ a: 'text' })
  addCopy('shallow', '--depth=1')
  addCopy('apart', `--separate-git-dir=${scratchFolder(onTestFinished)}/git`)
  source.git('clone', '--shared', '.', join(folder, 'borrowing'))
  source.git('worktree', 'add', '-b', 'side', join(folder, 'linked'))
  source.git('worktree', 'add', '--detach', join(folder, 'detached'))
  createClone(join(folder, 'sha256'), 'main', '--object-format=sha256').commit({ a: 'text' })

  for (const name of ['shallow', 'apart', 'borrowing', 'linked', 'detached', 'sha256']) {
    const [{ hash }] = (await read(name, '/commits')).body.commits
    expect([await raw(name, 'HEAD/a'), await raw(name, `${hash}/a`)], name).toEqual([
      'text',
      'text',
    ])
    expect(readFileSync(join((await download(name)).folder, 'a'), 'utf8'), name).toBe('text')
  }
  expect((await read('linked', '')).body.head.branch).toBe('side')

  await runGit(join(folder, 'shallow'), 'fetch', '--unshallow')
  expect((await read('shallow', '/commits')).body.commits).toHaveLength(2)
})

test('every file that is listed opens, whatever its name', async () => {
  const registry = await startWithClone(onTestFinished)
  const { source, raw, read, anonymous } = registry
  const names = ['Icon\r', 'two\nlines', '-n', ':(top)a', '*', '[a]?', '100%', '%41', '#1', 'a\\b']
  names.push(' ', '\u2028', '\ufeffmark', 'café', 'caf%E9', '__proto__', '...')
  mkdirSync(latin1(source.folder, 'süß'))
  for (const name of ['café', 'été 100%', 'süß/a'])
    writeFileSync(latin1(source.folder, name), `Latin-1 ${name}`)
  source.commit(Object.fromEntries(names.map((name) => [name, `UTF-8 ${name}`])))

  const { at } = await enableApp(registry, { permissions: ['repo:read'] }, 'maintainer/source')

  const expected = {
    ...Object.fromEntries(names.map((name) => [name, `UTF-8 ${name}`])),
    'caf%25E9': 'Latin-1 café',
    '%E9t%E9 100%25': 'Latin-1 été 100%',
  }
  const listed = (await read('source', '/files')).body.entries.map(({ name }) => name)
  expect(listed.sort()).toEqual([...Object.keys(expected), 's%FC%DF'].sort())
  for (const [path, text] of Object.entries({ ...expected, 's%FC%DF/a': 'Latin-1 süß/a' })) {
    expect((await read('source', '/files', { path })).body.text).toBe(text)
    expect(await raw('source', `main/${encodePath(path)}`)).toBe(text)
    const { url } = (await anonymous.get(at('file-url', { path }))).body
    expect(await bytesAt(url)).toEqual(Buffer.from(text))
  }
  expect(await raw('source', 'main/%E9t%E9%20100%25')).toBe('Latin-1 été 100%')
})

test('text is read in the encoding that it was saved in', async () => {
  const { source, read } = await startWithClone(onTestFinished)
  const utf16 = Buffer.from('\ufeffcafé', 'utf16le')
  const files = {
    'utf-8': '\ufeffcafé',
    'utf-16le': utf16,
    'utf-16be': Buffer.from(utf16).swap16(),
    'windows-1252': Buffer.from('café', 'latin1'),
  }
  source.commit({ ...files, binary: 'caf\0' })
  const textOf = async (path) => (await read('source', '/files', { path })).body.text
  for (const path of Object.keys(files)) expect(await textOf(path), path).toBe('café')
  expect(await textOf('binary')).toBeNull()
})

test('every branch opens, whatever its name', async () => {
  const { source, raw, read } = await startWithClone(onTestFinished)
  for (const rev of [
    '-n',
    '100%',
    '#1',
    'a\u00a0b',
    'a\u2028b',
    'a/b/c/d/e/f/g',
    'beef',
    'stash',
  ]) {
    source.git('update-ref', `refs/heads/${rev}`, source.commit({ a: rev }))
    expect((await read('source', '/files', { rev, path: 'a' })).body.text).toBe(rev)
    expect(await raw('source', `${encodePath(rev)}/a`)).toBe(rev)
  }

  const gitDir = join(source.folder, '.git')
  mkdirSync(join(gitDir, 'refs/heads/old'))
  renameSync(join(gitDir, 'refs/heads/main'), latin1(gitDir, 'refs/heads/old/café'))
  writeFileSync(join(gitDir, 'HEAD'), 'ref: refs/heads/old/café\n', 'latin1')
  for (const text of ['one', 'two']) {
    const commit = source.commit({ a: text })
    expect((await read('source', '')).body.head).toEqual({ branch: 'old/caf%E9', commit })
    expect(await raw('source', 'old/caf%25E9/a')).toBe(text)
  }
})

describe('what git cannot read does not pass for absent', () => {
  function start() {
    const clone = createClone(scratchFolder(onTestFinished))
    const commit = clone.commit({ 'oriel-app.json': '{}' })
    const gitDir = join(clone.folder, '.git')
    function lose(name) {
      const hash = clone.git('rev-parse', name)
      rmSync(join(gitDir, 'objects', hash.slice(0, 2), hash.slice(2)))
    }
    return { ...clone, head: commit, gitDir, lose, contents: gitContents(gitDir) }
  }

  test.each(['main', 'main^{tree}', 'main:oriel-app.json'])('the object %s', async (name) => {
    const { contents, head, lose } = start()
    lose(name)
    await expect(findDescriptor(contents, head, 'https://oriel.example')).rejects.toThrow(/git/)
  })

  test.each(['main', 'unborn'])('an emptied branch file, where HEAD names %s', async (named) => {
    const { contents, git, gitDir } = start()
    git('branch', 'other')
    git('symbolic-ref', 'HEAD', `refs/heads/${named}`)
    writeFileSync(join(gitDir, 'refs/heads/main'), '')
    for (const read of [contents.head, contents.refs, () => contents.resolve('main')])
      await expect(read()).rejects.toThrow('git cannot read')
    expect(await contents.resolve('other')).toMatch(/^\w{40}$/)
  })

  test('a detached HEAD’s commit', async () => {
    const { contents, git, lose } = start()
    git('checkout', '--detach')
    lose('HEAD')
    await expect(contents.head()).rejects.toThrow('git cannot read what HEAD names')
  })

  test('objects that were borrowed from a folder that is away', async () => {
    const { git, gitDir, head } = start()
    const copy = scratchFolder(onTestFinished)
    git('clone', '--bare', '--shared', '.', copy)
    renameSync(gitDir, `${gitDir}-away`)
    await expect(gitContents(copy).resolve(head)).rejects.toThrow('git cannot read')

    renameSync(`${gitDir}-away`, gitDir)
    expect(await gitContents(copy).resolve(head)).toBe(head)
  })
})
