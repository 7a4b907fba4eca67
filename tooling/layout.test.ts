// The rules of "Layers" in docs/architecture.md that hold inside one layer. The linter enforces
// those between layers. A failure lists the imports that break the rule.
import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findCircle, readImports } from './import-graph.ts'

const MAX_FOLDERS = 10

/** A folder may import only those before it. The shell's features come after all of its list. */
const ORDER = {
  server: ['lib', 'store', 'core', 'apps', 'auth', 'pages', 'forge', 'packages', 'compat', 'admin'],
  host: ['ui', 'styles', 'bridge', 'frame', 'dialogs', 'methods', 'connect', 'page', 'user-apps'],
  shell: ['runtime', 'data', 'ui', 'app-info'],
}

const imports = readImports('src')
const importsBetween = (from, to) =>
  imports.filter((each) => from.test(each.from) && to.test(each.to))

function foldersIn(folder, { recursive = false } = {}) {
  return readdirSync(`src/${folder}`, { recursive, withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ parentPath, name }) => posix.relative('src', `${parentPath}/${name}`))
}

describe.for(Object.entries(ORDER))('src/%s', ([area, order]) => {
  test('has no folder that imports one later in the order', () => {
    const wrong = order.flatMap((folder, index) => {
      const allowed = order.slice(0, index + 1).join('|')
      return importsBetween(
        new RegExp(`^${area}/${folder}/`),
        new RegExp(`^${area}/(?!(${allowed})/)`),
      )
    })
    expect(wrong).toEqual([])
  })

  test('has no circle among its folders, at any depth', () => {
    const folders = [area, ...foldersIn(area, { recursive: true })]
    expect(folders.flatMap((folder) => findCircle(imports, folder))).toEqual([])
  })

  test('has only wiring at its top, which none of its folders imports', () => {
    expect(importsBetween(new RegExp(`^${area}/.+/`), new RegExp(`^${area}/[^/]+$`))).toEqual([])
  })
})

test.for(['server', 'host'])(`src/%s has at most ${MAX_FOLDERS} folders`, (area) => {
  expect(foldersIn(area).slice(MAX_FOLDERS)).toEqual([])
})

test('only the wiring and other products’ APIs know that the forge is git', () => {
  expect(importsBetween(/^server\/(?!forge\/|compat\/).+\//, /^server\/forge\//)).toEqual([])
})

test('a migration imports nothing that can change', () => {
  const frozen = 'server/store/migrations/(\\d{3}-[\\w-]+|columns)\\.ts$'
  expect(
    importsBetween(new RegExp(`^${frozen}`), new RegExp(`^(?!${frozen})`)),
    'Copy the code into the migration.',
  ).toEqual([])
})
