// Tells, by the times of its files, whether a build lacks the author's latest changes.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { contains } from './paths.ts'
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

/** Says so if `site` is a build with no copy of the descriptor, and is older than the descriptor. */
export function staleDescriptor({ descriptor }: Project, site: string): string | undefined {
  if (!isBuild(site) || contains(site, descriptor)) return undefined
  const builtAt = latest(filesIn(site))
  const besideIt = filesIn(join(site, '..'), { recursive: false })
  const earliest = Math.min(builtAt, ...besideIt.map(({ time }) => time))
  const time = timeOf(descriptor)
  return time > builtAt && time > earliest + COPY_MS ? hasChanged(descriptor, site) : undefined
}

/** Says so if `site` is a build, and a file in its project's `src` has been edited since. */
export function staleSource(site: string): string | undefined {
  if (!isBuild(site)) return undefined
  const sources = filesIn(join(site, '../src'))
  const since = Math.max(latest(filesIn(site)), (sources[0]?.time ?? 0) + COPY_MS)
  const edited = sources.find(({ time }) => time > since)
  return edited && hasChanged(edited.path, site)
}

const hasChanged = (file: string, build: string) =>
  `${file} has changed since ${nameOf(build)} was built. Run "npm run build" again.`

const timeOf = (file: string) => statSync(file).mtimeMs

const latest = (files: { time: number }[]) => files.at(-1)?.time ?? 0

/** The files in a folder, the oldest first, without hidden files and tests. */
function filesIn(folder: string, { recursive } = { recursive: true }) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive, encoding: 'utf8' }) : []
  return names
    .filter((name) => !NOT_BUILT_IN.test(name))
    .flatMap((name) => {
      const path = join(folder, name)
      const found = statSync(path, { throwIfNoEntry: false })
      return found?.isFile() ? { path, time: found.mtimeMs } : []
    })
    .sort((a, b) => a.time - b.time)
}
