import { expect, test } from 'vitest'
import { describeTakenFiles, takesFile } from './file-viewer.ts'
import { modulesFor } from './page.ts'

test.each([
  [{}, ['Makefile', 'a/b.csv'], []],
  [{ extensions: [] }, [], ['a.csv']],
  [{ extensions: ['csv'] }, ['a.csv', 'data/A.CSV'], ['csv', 'acsv', 'a.csv/b', 'a.csv.gz']],
  [{ extensions: ['.CSV', 'tar.gz'] }, ['a.csv', 'a.tar.gz'], ['a.gz']],
  [{ patterns: ['openapi.json'] }, ['openapi.json', 'v1/OpenAPI.json'], ['package.json']],
  [{ patterns: ['*.api.yaml'] }, ['a.api.yaml', 'b/.api.yaml'], ['api.yaml', 'a.api.yaml/b']],
  [{ patterns: ['docs/*.svg'] }, ['docs/a.svg'], ['docs/b/a.svg', 'b/docs/a.svg']],
  [{ patterns: ['docs/**/*.svg'] }, ['docs/a.svg', 'Docs/b/c/a.svg'], ['a.svg', 'docs/a.png']],
  [{ patterns: ['**/api/**/v*.json'] }, ['api/v1.json', 'a/api/api/b/v2.json'], ['v1.json']],
  [{ patterns: ['docs/**'] }, ['docs/a', 'docs/a/b'], ['docs', 'docs.md']],
  [{ patterns: ['/a.md', './b.md'] }, ['a.md', 'b.md'], ['c/a.md', 'c/b.md']],
  [{ patterns: ['[id]+(1).ts', 'é*'] }, ['[id]+(1).ts', 'e\u0301\nx'], ['i1.ts']],
  [{ extensions: ['csv'], patterns: ['*.txt'] }, ['a.csv', 'a.txt'], ['a.tsv']],
  [{ patterns: ['**/a'] }, [`${'b/'.repeat(63)}a`], [`${'b/'.repeat(64)}a`]],
  // A matcher that backtracks would never finish these.
  [{ patterns: [`${'*a'.repeat(100)}*b*`] }, [], ['a'.repeat(4000)]],
  [{ patterns: [`${'**/a/'.repeat(30)}b`] }, [], [`${'a/'.repeat(63)}a`]],
])('%#: a viewer takes only its own files', (viewer, taken, others) =>
  expect([...taken, ...others].filter((path) => takesFile(viewer, path))).toEqual(taken),
)

test('its files are named for people', () =>
  expect(
    [{}, { extensions: [] }, { extensions: ['csv', '.tsv'], patterns: ['a.*'] }].map(
      describeTakenFiles,
    ),
  ).toEqual(['every file', 'no file', '.csv, .tsv files and files named “a.*”']))

test('at equal weight, a match by pattern comes before one by extension', () => {
  const modules = Object.entries({
    json: { extensions: ['json'], patterns: ['*.json5'] },
    late: { patterns: ['openapi.json'], weight: 101 },
    api: { patterns: ['openapi.json'] },
    other: { patterns: ['package.json'] },
  }).map(([key, rules]) => ({ key, type: 'file-viewer', on: 'repo', url: 'https://a/', ...rules }))
  const app = { key: 'a', modules, webhooks: [] }
  const shown = modulesFor([{ id: '1', target: 'repo', app }], {
    resource: { kind: 'repo', owner: 'acme', name: 'site' },
    right: 'read',
    context: { file: { path: 'openapi.json', commit: { hash: 'abc' } } },
  })
  expect(shown.map(({ key }) => key)).toEqual(['api', 'json', 'late'])
})
