import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { brokenLinks, mentionsIn, reachableFrom, readPage } from './links.ts'

const SOURCE_FOLDERS =
  'bench bin deploy e2e examples scripts src templates test-support tooling'.split(' ')
/** Atlas is a sample repository, with a docs/ of its own. */
const NOT_SOURCE = /^examples\/atlas\/|\/(node_modules|dist)\/|\.(png|pdf|gz|zip)$/

const read = (file) => readFileSync(file, 'utf8')
const linksOf = (pages) => [...pages.values()].flatMap(({ links }) => links)

describe('the package', () => {
  const report = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'])
  const files = JSON.parse(report)[0].files.map(({ path }) => path)
  const pages = new Map(
    files.filter((file) => file.endsWith('.md')).map((file) => [file, readPage(file, read(file))]),
  )

  test('has the manual, and the files for deployment', () => {
    const manual = ['README.md', 'CONTRIBUTING.md', 'src/guest/README.md']
    const deployment = ['deploy/oriel.service', 'deploy/nginx-auth-header.conf']
    expect(files).toEqual(expect.arrayContaining([...manual, ...deployment]))
  })

  test('has every file, picture and anchor that its pages link to', () => {
    expect(brokenLinks(linksOf(pages), files, pages)).toEqual([])
  })

  test('has every page that a comment or a message names', () => {
    const mentions = SOURCE_FOLDERS.flatMap((folder) =>
      readdirSync(folder, { recursive: true, withFileTypes: true }),
    )
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => `${parentPath}/${name}`)
      .filter((file) => !NOT_SOURCE.test(file))
      .flatMap((file) => mentionsIn(file, read(file)))
    expect(mentions).not.toEqual([])
    expect(brokenLinks(mentions, files, pages)).toEqual([])
  })

  test('has nothing in docs/ that a reader cannot reach from the README', () => {
    const reached = reachableFrom('README.md', pages)
    expect(files.filter((file) => file.startsWith('docs/') && !reached.has(file))).toEqual([])
  })
})

describe('the check', () => {
  const texts = {
    'a.md': `# A
[1](d/b.md#run-oriel-serve-1) [2](#a) [3](d/) [4](https://example.com/x.md) \`[5](code.md)\`
[6](d/b.md#gone) [7](#b) ![8](gone.png) <img src="d/gone.svg"> [9][named]

[named]: D/b.md`,
    'd/b.md': '# Run `oriel serve`\n# Run `oriel serve`\n[Up](../a.md#a)',
    'd/c.md': '[Only to itself](c.md)',
  }
  const pages = new Map(Object.entries(texts).map(([path, text]) => [path, readPage(path, text)]))

  test('names each broken link, and no other', () => {
    expect(brokenLinks(linksOf(pages), Object.keys(texts), pages)).toEqual(
      ['d/b.md#gone', 'a.md#b', 'gone.png', 'd/gone.svg', 'D/b.md'].map((to) => `a.md → ${to}`),
    )
  })

  test('does not reach a page that only links to itself', () => {
    const reached = reachableFrom('a.md', pages)
    expect(Object.keys(texts).filter((path) => !reached.has(path))).toEqual(['d/c.md'])
  })

  test('reads a message, but not a test’s data', () => {
    const source = "// See docs/a.md#b.\nfail('See docs/c.md.')"
    expect(mentionsIn('x.ts', source).map(({ path }) => path)).toEqual(['docs/a.md', 'docs/c.md'])
    expect(mentionsIn('x.test.ts', source)).toMatchObject([{ path: 'docs/a.md', anchor: 'b' }])
  })
})
