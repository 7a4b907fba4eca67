// Finds the app to publish or preview in a folder, which may be a project, its build, or plain files.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { DESCRIPTOR_FILES } from '../formats/index.ts'
import type { App } from '../model/app.ts'
import { contains } from './paths.ts'

const BUILD_FOLDERS = ['dist', 'build', 'out']
/** These take a page as their source, so a project's having one does not show that it is built. */
const PAGE_BUNDLER = /\b(vite|parcel|react-scripts|vue-cli-service|rsbuild)\b/
const BUILD_IT = 'Run "npm run build" first, or name the folder that it writes.'

export interface Project {
  folder: string
  /** The folders in it that a bundler may have written. */
  builds: string[]
  /** The path of the descriptor. A build's own wins, since the build may have filled it in. */
  descriptor: string
  /** The descriptor that the author edits. It differs if `descriptor` is a build's copy of it. */
  original: string
}

/** The project has yet to be built. The message says how to build it. */
export class UnbuiltError extends Error {}

export function findProject(input: string): Project {
  const found = statSync(input, { throwIfNoEntry: false })
  if (!found) {
    const absent = `There is no folder ${input}.`
    const remedy = `${absent} Run "npm run build" first.`
    if (isBuild(input)) throw new UnbuiltError(remedy)
    throw new Error(buildScriptOf(dirname(input)) ? remedy : absent)
  }
  const folder = found.isDirectory() ? input : dirname(input)
  const builds = isProject(folder) ? buildsIn(folder) : []
  const descriptors = found.isDirectory()
    ? findDescriptors(folder, builds)
    : { descriptor: input, original: input }
  return { folder, builds, ...descriptors }
}

/** Whether Oriel serves an app's pages. Its descriptor must be read with relative URLs left alone. */
export const isStatic = (app: App) =>
  !app.runtime &&
  (!!app.routes || [...app.modules, ...app.assets].some(({ url }) => !URL.canParse(url)))

/** The folders that may hold a project's pages, the likeliest first. */
export const placesOf = (project: Project) =>
  isBundled(project.folder) ? project.builds : [...project.builds, asWritten(project)]

/** The folder whose files are served. `named` are the files that the descriptor names. */
export function findSiteFolder(project: Project, named: string[]): string {
  const { folder, builds } = project
  const missingIn = (place: string) => named.find((file) => !existsSync(join(place, file)))
  const site = placesOf(project).find((place) => missingIn(place) === undefined)
  if (site) return site

  const [build] = builds
  if (isBundled(folder) && !build)
    throw new UnbuiltError(`The project in ${nameOf(folder)} has not been built. ${BUILD_IT}`)
  const place = build ?? asWritten(project)
  const missing = missingIn(place) ?? ''
  if (build && missing.startsWith(`${basename(build)}/`))
    throw new Error(`URLs count from ${build}, so take "${basename(build)}/" off "${missing}".`)
  if (build || !buildScriptOf(folder)) return place
  throw new UnbuiltError(
    `The descriptor names "${missing}", but ${nameOf(place)} has no such file. If the project has not been built, run "npm run build" first.`,
  )
}

/** Whether a folder is one that its project's build writes. */
export function isBuild(folder: string): boolean {
  const project = join(folder, '..')
  return isNamedAsBuild(folder) && (hasViteConfig(project) || !!buildScriptOf(project))
}

/** A full stop alone would read badly in a sentence. */
export const nameOf = (folder: string) => (/^\.\/?$/.test(folder) ? resolve(folder) : folder)

function findDescriptors(folder: string, builds: string[]) {
  const parent = join(folder, '..')
  const isInProject = isProject(parent) && !isProject(folder)
  const project = isInProject ? parent : folder
  const [source] = [project, join(project, 'public')].flatMap(descriptorIn)
  const [built] = (isInProject ? [folder] : builds).flatMap(descriptorIn)

  // A folder of another name may be an app of its own, in a project that has several.
  const isCopy = !isInProject || isNamedAsBuild(folder)
  const descriptor = built ?? source
  if (descriptor) return { descriptor, original: (isCopy && source) || descriptor }
  throw new Error(
    `There is no oriel-app.json or other descriptor in ${nameOf(folder)}, or in its public or dist folder.`,
  )
}

const descriptorIn = (folder: string) =>
  DESCRIPTOR_FILES.map((name) => join(folder, name)).find(existsSync) ?? []

const asWritten = ({ folder, descriptor }: Project) =>
  dirname(descriptor) === join(folder, 'public') ? dirname(descriptor) : folder

const isNamedAsBuild = (folder: string) => BUILD_FOLDERS.includes(basename(resolve(folder)))

const buildsIn = (folder: string) =>
  BUILD_FOLDERS.map((name) => join(folder, name)).filter(
    (path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() &&
      contains(realpathSync(folder), realpathSync(path)),
  )

const isProject = (folder: string) =>
  existsSync(join(folder, 'package.json')) || hasViteConfig(folder)

const isBundled = (folder: string) =>
  hasViteConfig(folder) || PAGE_BUNDLER.test(buildScriptOf(folder) ?? '')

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
