// Finds what to publish in a folder, which may be a project, its build, or plain files.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { DESCRIPTOR_FILES } from '../../formats/index.ts'
import { contains } from '../paths.ts'

const BUILD_FOLDERS = ['dist', 'build', 'out']
/** These take a page as their source, so a project's having one does not show that it is built. */
const PAGE_BUNDLER = /\b(vite|parcel|react-scripts|vue-cli-service|rsbuild)\b/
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
  const builds = isProject(folder) ? buildsIn(folder) : []
  const descriptor = found.isDirectory() ? findDescriptor(folder, builds) : input
  return { folder, builds, descriptor }
}

/** The folder whose files are served. `named` are the files that the descriptor names. */
export function findSiteFolder({ folder, builds, descriptor }: Project, named: string[]): string {
  const missingIn = (place: string) => named.find((file) => !existsSync(join(place, file)))
  const script = buildScriptOf(folder)
  const isBundled = hasViteConfig(folder) || PAGE_BUNDLER.test(script ?? '')
  const isInPublic = dirname(descriptor) === join(folder, 'public')
  const asWritten = isInPublic ? join(folder, 'public') : folder

  const places = isBundled ? builds : [...builds, asWritten]
  const site = places.find((place) => missingIn(place) === undefined)
  if (site) return site

  const [build] = builds
  if (isBundled && !build)
    throw new Error(`The project in ${nameOf(folder)} has not been built. ${BUILD_IT}`)
  const place = build ?? asWritten
  const missing = missingIn(place) ?? ''
  if (build && missing.startsWith(`${basename(build)}/`))
    throw new Error(`URLs count from ${build}, so take "${basename(build)}/" off "${missing}".`)
  if (build || !script) return place
  throw new Error(
    `The descriptor names "${missing}", but ${nameOf(place)} has no such file. If the project has not been built, run "npm run build" first.`,
  )
}

/** A full stop alone would read badly in a sentence. */
export const nameOf = (folder: string) => (/^\.\/?$/.test(folder) ? resolve(folder) : folder)

/** A build's own descriptor wins, since the build may have filled it in. */
function findDescriptor(folder: string, builds: string[]): string {
  const parent = join(folder, '..')
  const isBuild = isProject(parent) && !isProject(folder)
  const project = isBuild ? parent : folder
  const [source] = [project, join(project, 'public')].flatMap(descriptorIn)
  const [built] = (isBuild ? [folder] : builds).flatMap(descriptorIn)

  // A folder of another name may be an app of its own, in a project that has several.
  const isCopy = !isBuild || BUILD_FOLDERS.includes(basename(resolve(folder)))
  if (isCopy && source && built && isStale(built, source))
    throw new Error(`${source} has changed since ${built} was built. Run "npm run build" again.`)
  const descriptor = built ?? source
  if (descriptor) return descriptor
  throw new Error(
    `There is no oriel-app.json or other descriptor in ${nameOf(folder)}, or in its public or dist folder.`,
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

const isProject = (folder: string) =>
  existsSync(join(folder, 'package.json')) || hasViteConfig(folder)

const hasViteConfig = (folder: string) =>
  ['js', 'mjs', 'ts', 'mts'].some((type) => existsSync(join(folder, `vite.config.${type}`)))

function buildScriptOf(folder: string): string | undefined {
  try {
    const text = readFileSync(join(folder, 'package.json'), 'utf8')
    return JSON.parse(text.trimStart()).scripts?.build
  } catch {
    return undefined
  }
}
