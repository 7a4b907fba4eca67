import { execFile } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { list } from 'tar'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../test-support/folders.ts'
import { startTestRegistry } from '../test-support/registry.ts'

const USES_THE_TYPES = `
import { connect } from 'oriel-guest'
import { useStoredValue } from 'oriel-guest/react'

const { commits } = await (await connect()).request('/repos/acme/site/commits')
// @ts-expect-error: a subject is text, so the types are real ones
const subject: number = commits[0].subject
// @ts-expect-error: and so are those of the hooks
const votes: string = useStoredValue('votes', 0).value
`

const RENDERS_ON_A_SERVER = `
import { connect } from 'oriel-guest'
import { useHost, useHostContext, useStoredValue } from 'oriel-guest/react'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'

function Page() {
  const { value, isLoading } = useStoredValue('votes', 7)
  return [useHost().host, useHostContext(), value, isLoading].map(String).join()
}
console.log(renderToString(createElement(Page)), await connect().catch(({ code }) => code))
`

const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd }).then(
    ({ stdout }) => stdout,
    ({ message, stdout }) => Promise.reject(new Error(message + stdout)),
  )

test('it installs from a registry alone, with whole types, and renders on a server', async () => {
  const { url } = await startTestRegistry(onTestFinished)
  const home = scratchFolder(onTestFinished)
  const app = join(home, 'app')
  mkdirSync(app)
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }')
  const flags = ['--no-audit', '--cache', join(home, 'cache')]
  await run(app, 'npm', 'install', ...flags, `${url}/sdk/oriel-guest.tgz`)
  expect(readdirSync(join(app, 'node_modules'))).toEqual(['.package-lock.json', 'oriel-guest'])

  writeFileSync(join(app, 'types.ts'), USES_THE_TYPES)
  const tsc = [resolve('node_modules/.bin/tsc'), '--strict', '--noEmit', 'types.ts', '--module']
  await run(app, ...tsc, 'nodenext')
  await run(app, ...tsc, 'esnext', '--moduleResolution', 'bundler')

  for (const name of ['react', 'react-dom'])
    symlinkSync(resolve('node_modules', name), join(app, 'node_modules', name), 'junction')
  writeFileSync(join(app, 'server.js'), RENDERS_ON_A_SERVER)
  expect(await run(app, process.execPath, 'server.js')).toBe(
    'undefined,undefined,7,true not-framed\n',
  )
})

test('it holds the SDK alone, and nothing that differs from one build to the next', () => {
  const file = 'dist/web/sdk/oriel-guest.tgz'
  const paths = []
  const stamps = new Set()
  function onReadEntry({ path, mtime, mode, uid, uname }) {
    paths.push(path)
    stamps.add([mtime.getTime(), mode.toString(8), uid || 0, uname].join())
  }
  list({ file, sync: true, onReadEntry })

  expect(paths).toEqual(paths.toSorted())
  expect(
    paths.filter((path) => !/^package\/(guest\/|protocol\/|model\/.*\.d\.ts)/.test(path)),
  ).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json'])
  expect([...stamps]).toEqual([`${Date.UTC(2000, 0)},644,0,`])
  expect(readFileSync(file).readUInt32LE(4), 'The time in gzip’s header').toBe(0)
})
