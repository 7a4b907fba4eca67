import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CONNECT, NEXTCLOUD, SAMPLES } from '../../test-support/descriptors.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { startSites } from '../../test-support/site.ts'

const SETUP = "from info import *\nif __name__ == '__main__':\n  setup()\n"

async function validate(files, ...args) {
  const cwd = scratchFolder(onTestFinished)
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true })
    writeFileSync(join(cwd, path), text)
  }
  const program = startProgram(onTestFinished, [ORIEL_BIN, 'validate', ...args], { cwd })
  return { status: await program.exited, output: program.output() }
}
const linesOf = (output) =>
  output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))

test('shows each problem with its line, a caret and a hint', async () => {
  const text = '{\n\t"key": "a", "name": "献立\u202e", "permissions": ["camra"]\n}'
  const { status, output } = await validate({ 'a.json': text }, 'a.json')
  expect(status).toBe(1)
  expect(output.split('\n')).toEqual([
    expect.stringMatching(
      /^a\.json:2:45: error: "permissions\[0\]" must be one of .* \[invalid\]$/,
    ),
    '  2 |  "key": "a", "name": "献立\ufffd", "permissions": ["camra"]',
    `    | ${' '.repeat(46)}^`,
    '  hint: Did you mean "camera"?',
    '',
    'a.json: invalid, 1 error',
    '',
  ])
})

test('takes files, folders and URLs, and prints a line of JSON for each', async () => {
  const sites = await startSites(onTestFinished)
  sites.serve('plugin/info.py', SAMPLES.bzr)
  const inputs = [
    'a.txt',
    'cloud',
    'plugin',
    sites.serve('plugin/setup.py', SETUP),
    sites.serve(
      'menu/atlassian-connect.json',
      JSON.stringify({ ...CONNECT, baseUrl: '{{localBaseUrl}}' }),
    ),
  ]
  const files = {
    'a.txt': SAMPLES.cozy,
    'cloud/appinfo/info.xml': NEXTCLOUD,
    'plugin/setup.py': SETUP,
    'plugin/info.py': SAMPLES.bzr,
  }
  const { status, output } = await validate(files, '--json', ...inputs)
  const lines = linesOf(output)
  expect(status).toBe(0)
  expect(lines).toMatchObject(
    ['cozy', 'nextcloud', 'bzr', 'bzr', 'connect'].map((format, index) => ({
      input: inputs[index],
      ok: true,
      format,
      app: { key: 'menu' },
    })),
  )
  expect(lines[4].app.webhooks[0].url).toBe(`${sites.origin('menu')}/hook`)
})

test('an input that cannot be had is invalid, and the rest are still read', async () => {
  const sites = await startSites(onTestFinished)
  const files = { 'empty/README': '', big: ' '.repeat(3_000_000), good: NEXTCLOUD }
  const inputs = ['absent', 'empty', 'big', `${sites.origin('a')}/gone`, 'good']
  const { status, output } = await validate(files, '--json', ...inputs)
  const codes = linesOf(output).map(({ ok, diagnostics }) => ok || diagnostics[0].code)
  expect([status, codes]).toEqual([1, ['not-found', 'not-found', 'too-large', 'unreachable', true]])
})

test.each([[[]], [['--json']]])(
  'with %j, a URL’s password is used and not shown',
  async (flags) => {
    const sites = await startSites(onTestFinished)
    const url = sites.serve('a/info.xml', ({ headers }) => (headers.authorization ? NEXTCLOUD : ''))
    const input = url.replace('//', '//me:hunter2@')
    const { output } = await validate({}, ...flags, input, `${input}.gone`)
    expect(output).toMatch(/valid: |"ok":true/)
    expect(output).not.toContain('hunter2')
  },
)

test.each([
  [['a'], 0],
  [['a', '--strict'], 1],
  [['a', '--format', 'cozy'], 1],
  [['a', '--format', 'yaml'], 2],
  [[], 2],
])('%j ends with status %i', async (args, status) => {
  const files = { a: NEXTCLOUD.replace('agpl', 'MIT') }
  expect((await validate(files, ...args)).status).toBe(status)
})
