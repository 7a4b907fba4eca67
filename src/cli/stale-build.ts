// Tells, by the times of its files, whether a build lacks the author's latest changes.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { isBuild, nameOf, type Project } from './project.ts'

/** A copy writes files in any order, so times that are all this close together show no edit. */
const COPY_MS = 1000
const NOT_BUILT_IN = /(^|[/\\])\.|\.(spec|test)\./

/** Says so if the build has a copy of the descriptor, and that is out of date. */
export function staleCopy({ descriptor, original }: Project): string | undefined {
  const isStale =
    timeOf(original) > timeOf(descriptor) &&
    !readFileSync(original).equals(readFileSync(descriptor))
  return isStale ? hasChanged(original, descriptor) : undefined
}

/** Says so if `site` is a build, and a file in its project's `src` has been edited since. */
export function staleSource(site: string): string | undefined {
  if (!isBuild(site)) return undefined
  const sources = filesIn(join(site, '../src'))
  const since = Math.max(filesIn(site).at(-1)?.time ?? 0, (sources[0]?.time ?? 0) + COPY_MS)
  const edited = sources.find(({ time }) => time > since)
  return edited && hasChanged(edited.path, site)
}

const hasChanged = (file: string, build: string) =>
  `${file} has changed since ${nameOf(build)} was built. Run "npm run build" again.`

const timeOf = (file: string) => statSync(file).mtimeMs

/** The files in a folder, the oldest first, without hidden files and tests. */
function filesIn(folder: string) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
  return names
    .filter((name) => !NOT_BUILT_IN.test(name))
    .flatMap((name) => {
      const path = join(folder, name)
      const found = statSync(path, { throwIfNoEntry: false })
      return found?.isFile() ? { path, time: found.mtimeMs } : []
    })
    .sort((a, b) => a.time - b.time)
}
