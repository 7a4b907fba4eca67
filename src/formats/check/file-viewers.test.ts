import { expect, test } from 'vitest'
import { readDescriptor } from '../index.ts'

function read(...modules) {
  const viewer = { type: 'file-viewer', on: 'repo', label: 'A', url: 'https://a.example/' }
  const described = modules.map((fields, index) => ({ ...viewer, key: `m${index}`, ...fields }))
  const app = { key: 'a', name: 'A', modules: described }
  return readDescriptor(new TextEncoder().encode(JSON.stringify(app)), { strict: true })
}

test('extensions and patterns that can match draw no warning', () => {
  const rules = { extensions: ['csv', '.tsv', 'tar.gz'], patterns: ['/a.json', 'docs/**/*.svg'] }
  expect(read(rules, {}, { extensions: [], patterns: ['.env'] })).toMatchObject({
    app: { modules: [rules, {}, {}] },
    diagnostics: [],
  })
})

test.each([
  [{ extensions: ['*.csv'] }, 'Write "csv"'],
  [{ extensions: ['csv, tsv'] }, 'its own entry'],
  [{ extensions: ['docs/a.svg'] }, 'belongs in "patterns"'],
  [{ extensions: ['.'] }, 'not an extension'],
  [{ extensions: [], patterns: [] }, 'takes no file'],
  [{ patterns: ['docs/'] }, '"docs/**"'],
  [{ patterns: ['../a.json'] }, 'matches no path'],
  [{ patterns: ['*.{yaml,yml}'] }, 'holds "{"'],
  [{ patterns: ['!package.json'] }, 'holds "!"'],
  [{ type: 'tab', patterns: ['a.json'] }, 'not a file viewer'],
  [{ on: 'profile' }, 'has no files'],
])('%j stays valid, with a warning', (fields, words) => {
  const { app, diagnostics } = read(fields)
  expect(app).toBeDefined()
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'never-matches' }])
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toContain(words)
})

test('an app has at most 200 patterns in all', () => {
  const hundred = { patterns: Array(100).fill('a') }
  expect(read(hundred, hundred).app).toBeDefined()
  expect(read(hundred, hundred, { patterns: ['b'] }).diagnostics).toMatchObject([
    { severity: 'error', code: 'too-large' },
  ])
})
