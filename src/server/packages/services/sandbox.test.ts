import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { runScript } from './sandbox.ts'

/** Runs a script in a package, and says whether anything in or beside the package changed. */
async function run(script, { file = 'job.js', timeLimitMs = 20_000 } = {}) {
  const parent = scratchFolder(onTestFinished)
  const folder = join(parent, 'package')
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  writeFileSync(join(folder, file), script)
  writeFileSync(join(parent, 'beside.json'), '{"SECRET=hidden": 1}')
  const listing = () =>
    readdirSync(parent, { recursive: true }).map((path) => [
      path,
      statSync(join(parent, path)).ctimeMs,
    ])
  const before = String(listing())
  const { signal } = new AbortController()
  const outcome = await runScript({ folder, file, env: {}, timeLimitMs, signal })
  return { ...outcome, hasWritten: String(listing()) !== before }
}

test.each([
  ['job.js', 'console.log(require.main === module && process.argv.length === 2)'],
  ['job', 'console.log(require.main === module)'],
  ['job.mjs', 'console.log(await Promise.resolve(import.meta.url.endsWith("job.mjs")))'],
])('%s runs as the main module', async (file, script) => {
  expect(await run(script, { file })).toMatchObject({ isSuccess: true, log: 'true\n' })
})

test('a run may fill 200 MB of buffers, listen on a port and fetch', async () => {
  const script = `
    const kept = Buffer.alloc(200 * 2 ** 20, 1)
    const server = require('http').createServer((_, response) => response.end('' + kept.length))
    server.listen('0', '127.0.0.1', async () => {
      console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text())
      process.exit()
    })`
  expect(await run(script)).toMatchObject({ isSuccess: true, log: `${200 * 2 ** 20}\n` })
})

test.each([
  ['time', 'for (;;);', 300, /time limit of 0.3 s/],
  ['heap', 'for (const all = [];;) all.push(Array(1e6).fill(0.5))', 20_000, /out of memory/],
  ...(process.platform === 'linux'
    ? [['buffers', 'Buffer.alloc(350 * 2 ** 20)', 20_000, /out of memory/]]
    : []),
])('a run ends at its limit of %s', async (_, script, timeLimitMs, outcome) => {
  expect(await run(script, { timeLimitMs })).toMatchObject({
    isSuccess: false,
    outcome: expect.stringMatching(outcome),
    hasWritten: false,
  })
})

test.each([
  "new (require('node:sqlite').DatabaseSync)('../outside.db').exec('create table t (a)')",
  "import('node:sqlite').then(({ DatabaseSync }) => new DatabaseSync('../outside.db'))",
])('node:sqlite is refused: %s', async (script) => {
  expect(await run(script)).toMatchObject({
    outcome: expect.stringContaining('node:sqlite, which a service may not use'),
    hasWritten: false,
  })
})

test.each([
  "require('trace_events').createTracing({ categories: ['node'] }).enable()",
  "import('node:v8').then(({ setFlagsFromString }) => setFlagsFromString('--expose-gc'))",
  "require('v8').setHeapSnapshotNearHeapLimit(1)",
  "process.report.writeReport('../report.json')",
  'process.report.reportOnFatalError = true',
  "require('http').createServer().listen('../socket').unref()",
  "require('net').createServer().listen({ path: '../socket' }).unref()",
  "require('fs').futimesSync(require('fs').openSync(__filename), 1, 1)",
  "require('fs/promises').open(__filename).then((file) => file.chmod(0o777))",
])('what the permission model misses is refused: %s', async (script) => {
  expect(await run(script)).toMatchObject({
    isSuccess: false,
    log: expect.stringMatching(/^Error: A service may not use/m),
    hasWritten: false,
  })
})

test.each([
  "require('../beside.json')",
  "require('fs').readFileSync('../beside.json', 'utf8')",
  "require('fs').openAsBlob('../beside.json').then((blob) => blob.text())",
  "(process.loadEnvFile('../beside.json'), process.env)",
  "require('fs').writeFileSync('new.txt', '')",
  "require('v8').writeHeapSnapshot('../heap')",
  "require('module').enableCompileCache('../cache').directory.length",
  "localStorage.setItem('key', 'value')",
  "require('fs').cpSync('.', '../copy', { recursive: true })",
  "require('fs').rmSync('../beside.json')",
  "require('child_process').execFileSync(process.execPath, ['-v'])",
  "process.execve(process.execPath, ['node', '-v'])",
  "new (require('worker_threads').Worker)('', { eval: true })",
])('a run reads nothing outside its package, and writes nothing: %s', async (call) => {
  const script = `Promise.resolve(${call}).then(console.log)`
  expect(await run(script)).toMatchObject({ isSuccess: false, hasWritten: false })
})
