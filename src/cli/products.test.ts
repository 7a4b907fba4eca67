import { execFile } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../test-support/api.ts'
import { DESK, deskApp, deskProduct } from '../../test-support/desk.ts'
import { startDesk } from '../../test-support/desk-registry.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { tabApp } from '../../test-support/registry.ts'
import { eventually } from '../../test-support/webhooks.ts'

const FILES = {
  'desk/oriel-product.json': DESK,
  'crm.json': { key: 'crm', name: 'CRM', resources: { account: { noun: 'account' } } },
  'twin.json': { ...DESK, key: 'twin' },
  'shadow.json': { ...DESK, methods: { toast: {} } },
  'notes/oriel-app.json': deskApp('notes'),
  'who/oriel-app.json': deskApp('who', { permissions: ['identity'] }),
  'typo/oriel-app.json': deskApp('typo', { permissions: ['ticket:raed'] }),
  'local/oriel-app.json': deskApp('local', { url: '/index.html' }),
  'builds/oriel-app.json': tabApp('builds'),
}
const SHADOW_ERROR = /shadow\.json:\d+:\d+: error: "methods\.toast" shadows the built-in method/

/** A folder with `FILES`, in which `oriel` starts, or runs to its end with its outputs apart. */
function workspace(env = {}) {
  const cwd = scratchFolder(onTestFinished)
  for (const [path, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true })
    writeFileSync(join(cwd, path), JSON.stringify(content, null, 2))
  }
  const argsOf = (line) => [ORIEL_BIN, ...line.split(' ')]
  const options = { cwd, env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, ...env } }
  return {
    cwd,
    start: (line) => startProgram(onTestFinished, argsOf(line), options),
    run: (line) =>
      new Promise((resolve) => {
        const child = execFile(process.execPath, argsOf(line), options, (_, stdout, stderr) =>
          resolve({ status: child.exitCode, stdout, stderr }),
        )
        onTestFinished(() => void child.kill())
      }),
  }
}

const portOf = (program) => program.printed(/(?<=localhost:)\d+/)

describe('serve', () => {
  test.each([
    [' --product desk --product crm.json', {}],
    ['', { ORIEL_PRODUCT: 'desk/oriel-product.json,crm.json' }],
  ])('takes several declarations (%#)', async (flags, env) => {
    const port = await portOf(workspace(env).start(`serve --port 0${flags}`))
    const caller = createCaller(`http://localhost:${port}`)
    const statusOf = async (kind) => (await caller.get(`/resources/${kind}/a/apps`)).status
    expect(await Promise.all(['inbox', 'account', 'team'].map(statusOf))).toEqual([401, 401, 404])
  })

  test.each([
    ['gone.json', /^oriel: gone\.json: There is no such file\.\n$/],
    ['shadow.json', SHADOW_ERROR],
    ['desk --product desk/oriel-product.json', /both declare the key "desk"/],
    ['desk --product twin.json', /both declare the kind "inbox" for https:\/\/desk\.example\.com/],
  ])('does not start with --product %s', async (flags, cause) =>
    expect(await workspace().run(`serve --port 0 --product ${flags}`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(cause),
    }),
  )
})

describe('validate', () => {
  test('knows a declaration by its name or by its content', async () => {
    const { status, stdout } = await workspace().run('validate desk crm.json shadow.json')
    expect(status).toBe(1)
    expect(stdout).toContain('oriel-product.json: valid: Desk (desk, a product)\n')
    expect(stdout).toContain('crm.json: valid: CRM (crm, a product)\n')
    expect(stdout).toMatch(SHADOW_ERROR)
  })

  test('checks an app against a product only with --product, whatever a server’s variable says', async () => {
    const { run } = workspace({ ORIEL_PRODUCT: 'desk,crm.json' })
    async function verdictsOf(flags) {
      const { stdout } = await run(`validate --json notes typo builds${flags}`)
      const results = stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line))
      return results.map(({ ok, diagnostics }) => [ok, ...diagnostics.map(({ code }) => code)])
    }
    const unchecked = [true, 'unchecked-product']
    expect(await verdictsOf('')).toEqual([unchecked, unchecked, [true]])
    expect(await verdictsOf(' --product desk')).toEqual([
      [true],
      [false, 'invalid'],
      [false, 'other-product'],
    ])
  })
})

describe('bundle', () => {
  test('prints one list, and warns apart from it of what needs a registry', async () => {
    const { status, stdout, stderr } = await workspace().run('bundle notes who --product desk')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject([
      { ...deskApp('notes'), declaration: { key: 'desk' } },
      { key: 'who' },
    ])
    expect(stderr).toMatch(/^who: warning: .*unsupported.*"identity".*\n$/)
  })

  test('takes the forge’s apps without --product', async () => {
    const { status, stdout, stderr } = await workspace().run('bundle builds')
    expect([status, JSON.parse(stdout), stderr]).toMatchObject([0, [tabApp('builds')], ''])
  })

  test('prints no list if any input is invalid, and names every fault', async () => {
    const { run } = workspace()
    const { status, stdout, stderr } = await run(
      'bundle notes notes typo local builds gone --product desk',
    )
    expect([status, stdout]).toEqual([1, ''])
    for (const fault of [
      /notes: error: The key "notes" is in the list already/,
      /oriel-app\.json:\d+:\d+: error: .*“ticket:raed”/,
      /local: error: A list needs full URLs/,
      /Write "product": "desk"/,
      /gone: error: There is no such file/,
    ])
      expect(stderr).toMatch(fault)
    expect(await run('bundle notes')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('with --product'),
    })
  })
})

test('dev previews an app in the product that it is given', async () => {
  const port = await portOf(workspace().start('dev local --product desk --port 0'))
  const caller = createCaller(`http://localhost:${port}`, {
    origin: `http://oriel.localhost:${port}`,
  })
  const watched = async () => (await caller.get('/preview/development')).body.development
  await eventually(watched).toMatchObject({ app: { key: 'local' }, diagnostics: [] })

  const scenario = { app: (await watched()).app, on: 'inbox', viewer: 'admin' }
  const { body } = await caller.post('/preview/modules', scenario)
  expect(body.product.context.ticket.sample).toEqual({ id: 7 })
})

test('prune, backup and restore keep the data of a product that is no longer declared', async () => {
  const { cwd, run } = workspace()
  async function open(folder, products = [deskProduct()]) {
    const dataDir = join(cwd, folder)
    const desk = await startDesk(onTestFinished, { dataDir, products, database: undefined })
    return { ...desk, page: await desk.page() }
  }
  const first = await open('data')
  await first.publish(deskApp('notes'))
  await first.page.enable('notes')
  const entry = first.page.bridge('storage', (await first.page.modules())[0], { key: 'pin' })
  await first.page.put(entry, { value: 'kept' })
  await first.close()
  await (await open('data', [])).close()

  expect((await run('prune --yes --data data')).stdout).toBe('Nothing is missing.\n')
  for (const line of ['backup copy --data data', 'restore copy --data restored'])
    expect(await run(line)).toMatchObject({ status: 0 })
  expect((await (await open('restored')).page.get(entry)).body.value).toBe('kept')
})
