import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { tarOf } from '../../../../test-support/packages.ts'
import { scanArchive } from './scan.ts'
import { unpackArchive } from './unpack.ts'

const { signal } = new AbortController()
const link = (linkpath, type = 'SymbolicLink') => ({ type, linkpath })

/** Gives the content of each file that an archive unpacks to. */
async function unpack(bytes) {
  const scratch = scratchFolder(onTestFinished)
  const [archive, folder] = [join(scratch, 'archive'), join(scratch, 'files')]
  writeFileSync(archive, bytes)
  await unpackArchive(archive, await scanArchive(archive, signal), folder, signal)
  const paths = readdirSync(folder, { recursive: true })
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  )
}

/** Runs a shell script beside a folder `app` that has one file, and gives its output. */
function shell(script) {
  const cwd = scratchFolder(onTestFinished)
  mkdirSync(join(cwd, 'app'))
  writeFileSync(join(cwd, 'app/a'), 'a')
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' }
  return execFileSync('sh', ['-ec', script], { cwd, env, stdio: 'pipe', maxBuffer: 2 ** 24 })
}

const hasProgram = (name, version) =>
  String(spawnSync(name, ['--version']).stdout).includes(version)

const LONG = `${'é'.repeat(100)}/${'語'.repeat(80)}`
const SPARSE = 'printf x | dd of=app/holes bs=1 seek=1000000'

describe.skipIf(!hasProgram('tar', 'GNU tar'))('GNU tar, if it is installed', () => {
  test.each(['gnu', 'oldgnu', 'posix'])('keeps long names and links as %s', async (format) => {
    const archive = shell(`
      mkdir -p app/${LONG}; printf b > app/${LONG}/b; printf c > 'app/${'c'.repeat(100)}\nc'
      ln app/${LONG}/b app/hard; ln -s ${LONG}/b app/soft
      tar --format=${format} --label=Notes -czf - app`)
    expect(await unpack(archive)).toEqual({
      ...{ a: 'a', hard: 'b', soft: 'b' },
      ...{ [`${LONG}/b`]: 'b', [`${'c'.repeat(100)}\nc`]: 'c' },
    })
  })

  test.each([
    ['the oldest format', 'tar --format=v7 -cf - app', { a: 'a' }],
    ['a file that is named twice', 'tar -cf - app app/a', { a: 'a' }],
    [
      'a file that was replaced after a hard link to it',
      'ln app/a app/b; tar -cf t app/a app/b; rm app/a; printf new > app/a; tar -rf t app/a; cat t',
      { a: 'new', b: 'a' },
    ],
  ])('unpacks %s', async (_, script, files) => {
    expect(await unpack(shell(script))).toEqual(files)
  })

  test.each([
    ...['gnu', ...['0.0', '0.1', '1.0'].map((version) => `posix --sparse-version=${version}`)].map(
      (format) => [`${SPARSE}; tar -S --format=${format} -cf - app`, /"app\/holes" as a sparse/],
    ),
    ...['gnu', 'posix'].map((format) => [
      String.raw`touch "app/${'x'.repeat(100)}$(printf '\351')"; tar --format=${format} -cf - app`,
      /name that is not UTF-8, "app\/x/,
    ]),
    ['ln app/a app/b; tar -cf t app/a app/b; tar --delete -f t app/a; cat t', /lacks "app\/a"/],
    ['tar -czf - app; touch app/b; tar -czf - app/b', /entries after its end/],
    ['tar --listed-incremental=state -cf - app', /neither a file nor a folder/],
  ])('refuses %s', async (script, cause) => {
    await expect(unpack(shell(script))).rejects.toThrow(cause)
  })
})

describe.skipIf(!hasProgram('bsdtar', 'bsdtar'))('bsdtar, if it is installed', () => {
  test.each(['pax', 'paxr', 'gnutar'])('keeps long names and links as %s', async (format) => {
    const archive = shell(`
      mkdir -p app/${LONG}; printf b > app/${LONG}/b; ln app/${LONG}/b app/hard
      bsdtar --format=${format} -czf - app`)
    expect(await unpack(archive)).toEqual({ a: 'a', hard: 'b', [`${LONG}/b`]: 'b' })
  })

  test('a file with holes is refused, and is whole when packed as the refusal says', async () => {
    await expect(unpack(shell(`${SPARSE}; bsdtar -cf - app`))).rejects.toThrow(/--no-read-sparse/)
    const { holes } = await unpack(shell(`${SPARSE}; bsdtar --no-read-sparse -cf - app`))
    expect(holes).toHaveLength(1_000_001)
  })

  test('a zip file is refused by its name', async () => {
    await expect(unpack(shell('bsdtar --format=zip -cf - app'))).rejects.toThrow(/zip format/)
  })
})

test('what macOS adds is left out, beside the top folder and inside it', async () => {
  const added = ['._app', '.DS_Store', '__MACOSX/app/._a', 'app/._a', 'app/lib/.DS_Store']
  const entries = Object.fromEntries(added.map((path) => [`./${path}`, '\0\x05\x16\x07']))
  expect(await unpack(tarOf({ ...entries, './app/a': 'a', './app/.env': 'e' }))).toEqual({
    a: 'a',
    '.env': 'e',
  })
})

test('a link to a folder becomes a copy, and links are followed as a disk follows them', async () => {
  const entries = {
    ...{ 'v2/lib/a': 'a', 'v2/b': 'b', b: 'other', current: link('v2/lib/') },
    ...{ through: link('current/a'), up: link('current/../b'), nowhere: link('gone') },
  }
  expect(await unpack(tarOf(entries))).toEqual({
    ...{ 'v2/lib/a': 'a', 'v2/b': 'b', b: 'other' },
    ...{ 'current/a': 'a', through: 'a', up: 'b' },
  })
})

const doubling = Array.from({ length: 30 }, (_, n) =>
  ['x', 'y'].map((name) => [`d${n}/${name}`, link(`../d${n + 1}`)]),
)

test.each([
  ['a link to its own folder', { 'lib/self': link('.') }, /circle, "lib\/self"/],
  ['two links to each other', { x: link('y'), y: link('x') }, /circle/],
  ['a link that climbs by another', { out: link('d/up/..'), 'd/up': link('..') }, /leaves.*"out"/],
  ['links that multiply', Object.fromEntries(doubling.flat()), /limit of 20,000/],
  ['Windows’ separators', { 'lib\\b': '' }, /backslash/],
  ['the rest of another volume', { b: { type: 'ContinuationFile' } }, /neither a file/],
  [
    'an LFS pointer',
    { 'logo.png': `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\n` },
    /"logo.png" is only a Git LFS pointer/,
  ],
  [
    'an empty submodule',
    { '.gitmodules': '[submodule "ui"]\r\n\tpath = lib/ui\r\n', 'lib/ui/': { type: 'Directory' } },
    /"lib\/ui" is a git submodule/,
  ],
])('refuses %s', async (_, entries, cause) => {
  await expect(unpack(tarOf({ a: 'a', ...entries }))).rejects.toThrow(cause)
})

test('a tar that is cut anywhere, or has lost a header, is refused', async () => {
  const whole = tarOf({ a: 'a'.repeat(700), empty: '', b: 'b' })
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 512, max: whole.length - 1 }), async (length) => {
      await expect(unpack(whole.subarray(0, length))).rejects.toThrow(/truncated/)
    }),
    { numRuns: 30, examples: [[1536], [2048], [3072], [3584]] },
  )
  await expect(unpack(Buffer.from(whole).fill(0, 1536, 2048))).rejects.toThrow(/damaged/)
})
