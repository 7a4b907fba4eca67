import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import oriel from '../../package.json' with { type: 'json' }
import { scratchFolder } from '../../test-support/folders.ts'
import { fetchSite } from '../../test-support/packages.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { startTestRegistry } from '../../test-support/registry.ts'

async function run(cwd, args, env?) {
  const program = startProgram(onTestFinished, [ORIEL_BIN, ...args], { cwd, env })
  return { status: await program.exited, output: program.output() }
}

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

test.for(readdirSync('templates'))(
  'the %s template needs nothing of this machine',
  async (name) => {
    const app = scratchFolder(onTestFinished)
    expect(await run(app, ['init', '.'], { ORIEL_TEMPLATE: name })).toMatchObject({ status: 0 })

    const files = readdirSync(app, { recursive: true, withFileTypes: true })
    for (const file of files.filter((each) => !each.isDirectory())) {
      const text = readFileSync(join(file.parentPath, file.name), 'utf8')
      const found = [`${process.cwd()}/`, app, 'localhost', 'app-key'].filter((word) =>
        text.includes(word),
      )
      expect(found, file.name).toEqual([])
    }
    expect(readFileSync(join(app, '.gitignore'), 'utf8')).toContain('node_modules')

    // Each dependency is in the folder, or has the version that this project tests.
    const { dependencies, devDependencies } = readJson(app, 'package.json')
    for (const [library, version] of Object.entries({ ...dependencies, ...devDependencies })) {
      const [, vendored] = version.split('file:')
      if (vendored) expect(existsSync(join(app, vendored)), library).toBe(true)
      else expect(version, library).toBe(oriel.devDependencies[library])
    }
  },
)

test('the templates that have no build are published as they are', async () => {
  const registry = await startTestRegistry(onTestFinished)
  const { token } = (await registry.contributor.post('/tokens', { name: 'publish' })).body
  const cwd = scratchFolder(onTestFinished)

  for (const [key, ...flags] of [['tab'], ['user', '--template', 'user-app']]) {
    await run(cwd, ['init', key, ...flags])
    const published = await run(cwd, ['publish', key, '--to', registry.url], { ORIEL_TOKEN: token })
    expect(published.status, published.output).toBe(0)
    const { baseUrl } = (await registry.anonymous.get(`/apps/${key}`)).body
    const script = readFileSync(join(cwd, key, 'app.js'), 'utf8')
    expect((await fetchSite(`${baseUrl}app.js`)).body).toBe(script)
  }
})

test('init names the app after its folder, and never writes over a file', async () => {
  const cwd = scratchFolder(onTestFinished)
  const name = 'My "Café" $& Notes'
  mkdirSync(join(cwd, 'elsewhere'))
  symlinkSync(join(cwd, 'elsewhere'), join(cwd, name), 'junction')
  expect(await run(cwd, ['init', name])).toMatchObject({ status: 0 })
  expect(readJson(cwd, name, 'oriel-app.json').key).toBe('my-cafe-notes')
  expect(readJson(cwd, name, 'package.json').name).toBe('my-cafe-notes')

  writeFileSync(join(cwd, name, 'oriel-app.json'), '"mine"')
  expect(await run(cwd, ['init', name])).toEqual({
    status: 1,
    output: `oriel: ${name} is not an empty folder. Name a new or empty one.\n`,
  })
  expect(readJson(cwd, name, 'oriel-app.json')).toBe('mine')
})

test('init lists its templates, and test says what to install', async () => {
  const cwd = scratchFolder(onTestFinished)
  expect(await run(cwd, ['init', 'app', '--template', '../src'])).toEqual({
    status: 2,
    output: expect.stringContaining('plain, react, user-app'),
  })
  expect(await run(cwd, ['test'])).toEqual({
    status: 1,
    output: expect.stringContaining('npm install --save-dev @playwright/test'),
  })
  expect(readdirSync(cwd)).toEqual([])
})
