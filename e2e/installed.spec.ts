import { execFile } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { scratchFolder } from '../test-support/folders.ts'
import { startProgram } from '../test-support/process.ts'
import { AUTHORS_ENV } from './support/author.ts'
import { ATLAS, contentOf, expect, test } from './support/fixtures.ts'

const USES_EVERY_ENTRY = `
import { readDescriptor } from 'oriel/formats'
import { connect } from 'oriel/guest'
import { createHost } from 'oriel/host'
import { test } from 'oriel/testing'

const { app } = readDescriptor(new TextEncoder().encode('{ "key": "k", "name": "Name" }'))
// @ts-expect-error: a name is text, so the types are real ones
const name: number | undefined = app?.name
console.log(name, typeof connect, typeof createHost, typeof test)
`

const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env: AUTHORS_ENV }).then(
    ({ stdout }) => stdout,
    ({ message, stdout }) => Promise.reject(new Error(message + stdout)),
  )

test('the packed tarball works in an empty folder', async ({ page, onEnd }) => {
  test.setTimeout(300_000)
  const home = scratchFolder(onEnd)
  const bin = join(home, 'node_modules/.bin/oriel')
  const packed = await run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', home)
  const tarball = `./${packed.trim().split('\n').pop()}`
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }')
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', tarball, '@playwright/test')

  await test.step('serve --demo shows apps', async () => {
    const server = startProgram(onEnd, [bin, 'serve', '--demo', '--port', '0'], { cwd: home })
    await page.goto(`${await server.printed(/http:\/\/localhost:\d+/)}${ATLAS}/apps/hello/hello`)
    await expect(contentOf(page, 'hello/hello').getByText('maintainer/atlas')).toBeVisible()
    const pdf = await page.request.get(new URL(`${ATLAS}/raw/main/docs/grid.pdf`, page.url()).href)
    expect(await pdf.body()).toEqual(readFileSync('examples/atlas/docs/grid.pdf'))
    await page.goto(`${await server.printed(/http:\/\/desk\.localhost:\d+/)}/tickets/1042`)
    await expect(
      contentOf(page, 'desk-deadline/clock').getByText('Flag for the team'),
    ).toBeVisible()
    const sdk = await page.request.get(
      `${await server.printed(/http:\/\/localhost:\d+/)}/sdk/oriel-guest.tgz`,
    )
    expect(await sdk.body()).toEqual(readFileSync('dist/web/sdk/oriel-guest.tgz'))
    await server.stop()
  })

  await test.step('serve starts a new catalog with the bundled apps', async () => {
    const server = startProgram(onEnd, [bin, 'serve', '--port', '0'], { cwd: home })
    await page.goto(`${await server.printed(/http:\/\/localhost:\d+/)}/-/apps`)
    await expect(page.getByRole('link', { name: 'Release checklist' })).toBeVisible()
    await server.stop()
  })

  await test.step('every entry has its types, and loads', async () => {
    writeFileSync(join(home, 'entries.ts'), USES_EVERY_ENTRY)
    const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext']
    await run(home, resolve('node_modules/.bin/tsc'), ...flags, 'entries.ts')
    expect(await run(home, process.execPath, 'entries.js')).toBe(
      'Name function function function\n',
    )
  })

  await test.step('the starter passes its test, below the folder that has Oriel', async () => {
    await run(home, bin, 'init', 'app')
    const report = await run(join(home, 'app'), 'npm', 'test', '--', '--timeout', '90000')
    expect(report).toContain('1 passed')
  })

  await test.step('a user app passes its test, far from any Oriel', async () => {
    const app = scratchFolder(onEnd)
    await run(app, bin, 'init', '.', '--template', 'user-app')
    mkdirSync(join(app, 'node_modules'))
    symlinkSync(join(home, 'node_modules/@playwright'), join(app, 'node_modules/@playwright'))
    symlinkSync(join(home, 'an-oriel-that-has-moved'), join(app, 'node_modules/oriel'))
    expect(await run(app, bin, 'test', '--timeout', '90000')).toContain('1 passed')
    await expect(run(app, bin, 'test', 'no-such-file')).rejects.toThrow('No tests found')
  })
})
