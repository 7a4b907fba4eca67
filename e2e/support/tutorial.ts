import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect } from '@playwright/test'
import { marked } from 'marked'
import { scratchFolder } from '../../test-support/folders.ts'
import { ORIEL_BIN, startCommand } from '../../test-support/process.ts'
import { AUTHORS_ENV } from './author.ts'

/**
 * Follows the code blocks of docs/tutorial.md in order, with `oriel` on the PATH. A block with a
 * title is a file, or a diff to one. `replacements` has the test's own ports and token.
 */
export function openTutorial(onEnd, replacements) {
  const blocks = marked
    .lexer(readFileSync('docs/tutorial.md', 'utf8'))
    .filter(({ type }) => type === 'code')
  const home = scratchFolder(onEnd)
  mkdirSync(join(home, 'bin'))
  symlinkSync(ORIEL_BIN, join(home, 'bin/oriel'))
  const PATH = join(home, 'bin') + delimiter + process.env.PATH
  const env = { ...AUTHORS_ENV, PATH, ORIEL_PORT: '0', npm_config_prefer_offline: 'true' }
  let cwd = home

  function next() {
    const { lang, text } = blocks.shift()
    const replace = (done, [written, actual]) => done.replaceAll(written, actual)
    const file = /title="(.+)"/.exec(lang)?.[1]
    return { lang, file, text: Object.entries(replacements).reduce(replace, text) }
  }

  function writeFiles() {
    while (blocks[0] && blocks[0].lang !== 'sh') {
      const { lang, file, text } = next()
      const path = join(cwd, file)
      writeFileSync(
        path,
        lang.startsWith('diff') ? patched(readFileSync(path, 'utf8'), text) : text,
      )
    }
  }

  /** Starts the next commands, which must begin with `first`, after writing the files before them. */
  function start(first) {
    writeFiles()
    const { text } = next()
    expect(text.slice(0, first.length)).toBe(first)
    const shell = startCommand(onEnd, 'bash', ['-ec', text], { cwd, env, detached: true })
    cwd = join(cwd, /^cd (.+)/m.exec(text)?.[1] ?? '.')
    return shell
  }

  async function run(first) {
    const shell = start(first)
    expect(await shell.exited, shell.output()).toBe(0)
    return shell.output()
  }

  return { start, run, writeFiles, blocksLeft: () => blocks }
}

function patched(source, diff) {
  const without = (mark) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(mark))
      .map((line) => line.slice(1))
      .join('\n')
  expect(source).toContain(without('+'))
  return source.replace(without('+'), () => without('-'))
}
