// Finds what to publish in a folder, which may be a project, its build, or plain files.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { DESCRIPTOR_FILES } from '../../formats/index.ts'
import { contains } from '../paths.ts'

const BUILD_FOLDERS = ['dist', 'build', 'out']
const BUILD_IT = 'Run "npm run build" first, or name the folder that it writes.'

export interface Project {
  folder: string
  /** The folders in it that a bundler may have written. */
  builds: string[]
  /** The path of the descriptor. */
  descriptor: string
}

export function findProject(input: string): Project {
  const found = statSync(input, { throwIfNoEntry: false })
  if (!found) {
    const remedy = buildScriptOf(dirname(input)) ? ' Run "npm run build" first.' : ''
    throw new Error(`There is no folder ${input}.${remedy}`)
  }
  const folder = found.isDirectory() ? input : dirname(input)
  const builds = isPackage(folder) || hasViteConfig(folder) ? buildsIn(folder) : []
  const descriptor = found.isDirectory() ? findDescriptor(folder, builds) : input
  return { folder, builds, descriptor }
}

/** The folder whose files are served. `named` are the files that the descriptor names. */
export function findSiteFolder({ folder, builds, descriptor }: Project, named: string[]): string {
  const isComplete = (place: string) => named.every((file) => existsSync(join(place, file)))
  const script = buildScriptOf(folder)
  // Vite's sources have an index.html too, so their presence proves nothing.
  const isVite = hasViteConfig(folder) || /\bvite\b/.test(script ?? '')
  const isInPublic = dirname(descriptor) === join(folder, 'public')
  const asWritten = isInPublic ? join(folder, 'public') : folder

  const site = [...builds, ...(isVite ? [] : [asWritten])].find(isComplete) ?? builds[0]
  if (site) return site
  if (isVite || script) throw new Error(`The project in ${folder} has not been built. ${BUILD_IT}`)
  return asWritten
}

/** A build's own descriptor wins, since the build may have filled it in. */
function findDescriptor(folder: string, builds: string[]): string {
  const parent = join(folder, '..')
  // A build that lacks a descriptor has it in its project.
  const isBuild = !isPackage(folder) && buildScriptOf(parent) !== undefined
  const projects = isBuild ? [parent] : [folder]
  const [source] = projects.flatMap((each) => [each, join(each, 'public')]).flatMap(descriptorIn)
  const [built] = (isBuild ? [folder] : builds).flatMap(descriptorIn)
  const isCopied = !isBuild || BUILD_FOLDERS.some((name) => join(parent, name) === join(folder))

  if (isCopied && source && built && isStale(built, source))
    throw new Error(`${source} has changed since ${built} was built. Run "npm run build" again.`)
  const descriptor = built ?? source
  if (descriptor) return descriptor
  throw new Error(
    `There is no oriel-app.json or other descriptor in ${folder}, its public or its dist.`,
  )
}

const descriptorIn = (folder: string) =>
  DESCRIPTOR_FILES.map((name) => join(folder, name)).find(existsSync) ?? []

const isStale = (built: string, source: string) =>
  statSync(source).mtimeMs > statSync(built).mtimeMs &&
  !readFileSync(source).equals(readFileSync(built))

const buildsIn = (folder: string) =>
  BUILD_FOLDERS.map((name) => join(folder, name)).filter(
    (path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() &&
      contains(realpathSync(folder), realpathSync(path)),
  )

const isPackage = (folder: string) => existsSync(join(folder, 'package.json'))

const hasViteConfig = (folder: string) =>
  readdirSync(folder).some((name) => /^vite\.config\.[cm]?[jt]s$/.test(name))

function buildScriptOf(folder: string): string | undefined {
  try {
    const text = readFileSync(join(folder, 'package.json'), 'utf8')
    return JSON.parse(text.trimStart()).scripts?.build
  } catch {
    return undefined
  }
}
