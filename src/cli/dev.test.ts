import { cpSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../test-support/folders.ts'
import { freePort, ORIEL_BIN, startProgram } from '../../test-support/process.ts'

const start = (cwd, ...args) => startProgram(onTestFinished, [ORIEL_BIN, ...args], { cwd })

async function expectOneLine(program, advice) {
  expect([await program.exited, program.output().trimEnd().split('\n')]).toEqual([
    1,
    [expect.stringMatching(advice)],
  ])
}

test('dev says what to do with no descriptor, no server or no port', async () => {
  const cwd = scratchFolder(onTestFinished)
  await expectOneLine(start(cwd, 'dev'), /oriel init DIR/)
  const closed = `http://127.0.0.1:${await freePort()}/`
  await expectOneLine(start(cwd, 'dev', closed), /Start its server first/)

  await start(cwd, 'init', '.').exited
  const files = readdirSync(cwd)
  const port = await start(cwd, 'dev', '--port', '0').printed(/(?<=localhost:)\d+/)
  await expectOneLine(
    start(cwd, 'dev', '--port', port),
    /is in use\. Choose another with --port or ORIEL_PORT/,
  )
  expect(readdirSync(cwd)).toEqual(files)
})

test('dev sends a browser from localhost to the address that it printed', async () => {
  const cwd = scratchFolder(onTestFinished)
  cpSync('templates/plain', cwd, { recursive: true })
  const port = await start(cwd, 'dev', '--port', '0').printed(/(?<=localhost:)\d+/)
  for (const name of ['localhost', '127.0.0.1']) {
    const { headers } = await fetch(`http://${name}:${port}/-/preview?a=1`, {
      headers: { accept: 'text/html' },
      redirect: 'manual',
    })
    expect(headers.get('location')).toBe(`http://oriel.localhost:${port}/-/preview?a=1`)
  }
})

test('dev takes the next free port, unless one is named', async () => {
  const cwd = scratchFolder(onTestFinished)
  cpSync('templates/plain', cwd, { recursive: true })
  const [first, second] = await Promise.all(
    [1, 2].map(() => start(cwd, 'dev').printed(/(?<=localhost:)40\d\d\b/)),
  )
  expect(first).not.toBe(second)
})

test('dev shows a project’s build, or its own descriptor with a dev server', async () => {
  const cwd = scratchFolder(onTestFinished)
  cpSync('templates/react', cwd, { recursive: true })
  cpSync('templates/plain', join(cwd, 'dist'), { recursive: true })
  async function sourceOf(...flags) {
    const port = await start(cwd, 'dev', '--port', '0', ...flags).printed(/(?<=localhost:)\d+/)
    const answer = await fetch(`http://localhost:${port}/api/v1/preview/development`)
    return (await answer.json()).development.source
  }
  expect(await Promise.all([sourceOf(), sourceOf('--app-url', 'http://localhost:40001')])).toEqual([
    join('dist', 'oriel-app.json'),
    'oriel-app.json',
  ])
})

test('dev moves the app’s own URLs, and not those that only begin alike', async () => {
  const cwd = scratchFolder(onTestFinished)
  const urls = ['https://a.example/x', 'https://a.example.org/', 'http://b.localhost:40003/']
  const modules = urls.map((url, n) => ({ type: 'tab', on: 'repo', key: `m${n}`, label: 'M', url }))
  writeFileSync(join(cwd, 'oriel-app.json'), JSON.stringify({ key: 'k', name: 'K', modules }))
  const dev = start(cwd, 'dev', '--port', '0', '--app-url', 'http://localhost:40001')
  const port = await dev.printed(/(?<=localhost:)\d+/)

  const answer = await fetch(`http://localhost:${port}/api/v1/preview/development`)
  const { development } = await answer.json()
  expect(development.app.modules.map(({ url }) => url)).toEqual([
    'http://localhost:40001/x',
    ...urls.slice(1),
  ])
})

test('embed-key gives each origin a lasting key of its own, until it is rotated', async () => {
  const cwd = scratchFolder(onTestFinished)
  await expectOneLine(start(cwd, 'embed-key', 'https://a.example'), /holds no registry/)
  await start(cwd, 'serve', '--port', '0').printed(/http:/)
  const keyOf = (...args) => start(cwd, 'embed-key', ...args).printed(/^\S{32,}\n/)

  const first = await keyOf('https://a.example')
  expect(await keyOf('https://a.example')).toBe(first)
  expect(await keyOf('https://b.example')).not.toBe(first)
  expect(await keyOf('https://a.example', '--rotate')).not.toBe(first)
})
