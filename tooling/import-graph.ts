import { readdirSync, readFileSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import { parseSync } from 'vite'

/** One import between two files. Both paths are relative to the folder that was read. */
export interface Import {
  from: string
  to: string
}

/** Every import of a relative path under `root`, of types and on demand too. Tests are left out. */
export function readImports(root: string): Import[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .sort()
    .flatMap((from) =>
      specifiersIn(join(root, from))
        .filter((specifier) => specifier.startsWith('.'))
        .map((specifier) => ({ from, to: posix.join(posix.dirname(from), specifier) })),
    )
}

function specifiersIn(file: string): string[] {
  const found: string[] = []
  // Whatever kind of import or re-export a syntax node is, it names its module in `source`.
  JSON.stringify(parseSync(file, readFileSync(file, 'utf8')).program, (key, value) => {
    if (key === 'source' && typeof value?.value === 'string') found.push(value.value)
    return typeof value === 'bigint' ? undefined : value
  })
  return found
}

/**
 * The imports that close a circle among the folders directly inside `folder`, or none. The files
 * directly inside it count as one more folder, so they and a subfolder cannot import each other.
 */
export function findCircle(imports: Import[], folder: string): Import[] {
  const partOf = (file: string) => /^[^/]+\//.exec(file.slice(folder.length + 1))?.[0] ?? '.'
  const crossings = imports.filter(
    ({ from, to }) =>
      [from, to].every((file) => file.startsWith(`${folder}/`)) && partOf(from) !== partOf(to),
  )
  const cleared = new Set<string>()

  function follow(part: string, path: Import[]): Import[] {
    const start = path.findIndex(({ from }) => partOf(from) === part)
    if (start >= 0) return path.slice(start)
    if (cleared.has(part)) return []
    for (const step of crossings.filter(({ from }) => partOf(from) === part)) {
      const circle = follow(partOf(step.to), [...path, step])
      if (circle.length > 0) return circle
    }
    cleared.add(part)
    return []
  }

  const circles = crossings.map(({ from }) => follow(partOf(from), []))
  return circles.find(({ length }) => length > 0) ?? []
}
