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

/** The modules that a file imports or exports from. */
export function specifiersIn(file: string): string[] {
  const found: string[] = []
  // Whatever kind of import or re-export a syntax node is, it names its module in `source`.
  JSON.stringify(parseSync(file, readFileSync(file, 'utf8')).program, (key, value) => {
    if (key === 'source' && typeof value?.value === 'string') found.push(value.value)
    return typeof value === 'bigint' ? undefined : value
  })
  return found
}

/**
 * The imports of the shortest circle among the folders directly inside `folder`, if any. The files
 * directly inside it count as one more folder, so they and a subfolder cannot import each other.
 */
export function findCircle(imports: Import[], folder: string): Import[] {
  const partOf = (file: string) => /^[^/]+\//.exec(file.slice(folder.length + 1))?.[0] ?? '.'
  const crossings = imports.filter(
    ({ from, to }) =>
      [from, to].every((file) => file.startsWith(`${folder}/`)) && partOf(from) !== partOf(to),
  )
  /** Searches breadth first for the shortest way from the end of `first` back to its start. */
  function circleThrough(first: Import): Import[] | undefined {
    const paths = new Map([[partOf(first.to), [first]]])
    for (const [part, path] of paths) {
      for (const step of crossings.filter(({ from }) => partOf(from) === part)) {
        if (!paths.has(partOf(step.to))) paths.set(partOf(step.to), [...path, step])
      }
    }
    return paths.get(partOf(first.from))
  }

  const onePerPair = new Map(crossings.map((each) => [partOf(each.from) + partOf(each.to), each]))
  const circles = [...onePerPair.values()]
    .map(circleThrough)
    .filter((circle) => circle !== undefined)
  return circles.sort((a, b) => a.length - b.length)[0] ?? []
}
