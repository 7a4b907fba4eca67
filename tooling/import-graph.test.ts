import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../test-support/folders.ts'
import { findCircle, readImports } from './import-graph.ts'

function circleIn(files) {
  const root = scratchFolder(onTestFinished)
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'area', name)), { recursive: true })
    writeFileSync(join(root, 'area', name), text)
  }
  return findCircle(readImports(root), 'area').map(({ from }) => from)
}

test.for([
  "import { a } from '../a/other.ts'",
  "import type { A } from '../a/other.ts'",
  "import '../a/other.ts'",
  "export * from '../a/other.ts'",
  "export type { A } from '../a/other.ts'",
  "const load = () => import('../a/other.ts')",
  "type A = import('../a/other.ts').A",
])('a circle of three folders is found when it is closed by: %s', (closing) => {
  const files = {
    'a/one.ts': "import '../b/deep/two.tsx'",
    'b/deep/two.tsx': "import '../../c/three.ts'; export const view = <p />",
    'c/three.ts': closing,
  }
  expect(circleIn(files)).toEqual(['area/a/one.ts', 'area/b/deep/two.tsx', 'area/c/three.ts'])
})

test('the files at the top count as a folder', () => {
  const files = { 'start.ts': "import './a/one.ts'", 'a/one.ts': "import '../log.ts'" }
  expect(circleIn(files)).toHaveLength(2)
})

test('two ways to one folder, a comment and a test make no circle', () => {
  const files = {
    'a/one.ts': "import '../b/two.ts'; import '../c/three.ts'",
    'b/two.ts': "import '../c/three.ts'",
    'c/three.ts': "// import '../a/one.ts'",
    'c/three.test.ts': "import '../a/one.ts'",
  }
  expect(circleIn(files)).toEqual([])
})
