import type { FileChoice, PickedFile } from '../../../api/contract/preview.ts'
import type { App, Module } from '../../../model/app.ts'
import { contextOfFile, describeTakenFiles, takesFile } from '../../../model/file-viewer.ts'
import { FORGE } from '../../../model/forge.ts'
import { byPrecedence } from '../../../model/page.ts'
import { sampleResource } from '../../../model/preview.ts'
import { resourceName } from '../../../model/resource.ts'
import type { Samples } from './samples.ts'

const MAX_LISTED_FILES = 1000
const SAMPLE_REPO = resourceName(sampleResource(FORGE, 'repo'))
const NEW_FILES = 'A new file needs a commit, or in a plain folder a restart of "oriel dev".'
const OWN_FILES = 'To preview your own files, run "oriel dev --repos DIR".'

/**
 * Completes what the author chose in the preview's picker. `context` is that of the file's page,
 * and is absent if there is no such file.
 */
export async function pickFile(
  samples: Samples,
  app: App,
  choice: FileChoice,
): Promise<{ picked: PickedFile; context?: string }> {
  const repos = await samples.repos()
  if (choice.repo && !repos.includes(choice.repo)) {
    const fault = `The preview has no repository ${choice.repo}. It has ${listOf(repos)}.`
    return { picked: { repos, repo: SAMPLE_REPO, fault } }
  }
  const viewer = chooseViewer(app, choice)
  if (!viewer) {
    const fault = choice.file && `The app has no file viewer to show "${choice.file}" in.`
    return { picked: { repos, repo: choice.repo ?? SAMPLE_REPO, fault } }
  }

  const searched = choice.repo ? [choice.repo] : repos
  const isWanted = (path: string) => (choice.file ? path === choice.file : takesFile(viewer, path))
  const found = await findFile(samples, searched, isWanted)
  const { repo = choice.repo ?? repos[0] ?? SAMPLE_REPO, file = choice.file } = found ?? {}
  const files = sortFiles(viewer, await samples.filesIn(repo))
  const picked = { repos, repo, file, files, module: viewer.key }
  const takes = `“${viewer.label}” takes ${describeTakenFiles(viewer)}`

  const content = found && (await samples.contentAt(repo, found.file))
  if (!file || content?.type !== 'file') {
    const lack = file ? `There is no file "${file}"` : `${takes}, and there is none`
    const advice = repos.length > 1 ? NEW_FILES : OWN_FILES
    return { picked: { ...picked, fault: `${lack} in ${listOf(searched)}. ${advice}` } }
  }
  const fault = takesFile(viewer, file) ? undefined : `${takes}, so it would not show "${file}".`
  return { picked: { ...picked, fault }, context: contextOfFile(file, content) }
}

/** The viewer that is named, or the one that a real page would open the file in, or the first. */
function chooseViewer({ modules }: App, { module, file }: FileChoice): Module | undefined {
  const viewers = modules.filter(({ type, on }) => type === 'file-viewer' && on === 'repo')
  const takers = file ? viewers.filter((viewer) => takesFile(viewer, file)) : []
  const named = viewers.find(({ key }) => key === module)
  return named ?? takers.sort(byPrecedence(file))[0] ?? viewers[0]
}

async function findFile(samples: Samples, repos: string[], isWanted: (path: string) => boolean) {
  for (const repo of repos) {
    const file = (await samples.filesIn(repo)).find(isWanted)
    if (file) return { repo, file }
  }
  return undefined
}

function sortFiles(viewer: Module, paths: string[]) {
  const files: NonNullable<PickedFile['files']> = { taken: [], others: [] }
  for (const path of paths) {
    const group = takesFile(viewer, path) ? files.taken : files.others
    if (group.length < MAX_LISTED_FILES) group.push(path)
  }
  return files
}

function listOf(repos: string[]): string {
  const named = repos.slice(0, 5).join(', ')
  return repos.length > 5 ? `${named} and ${repos.length - 5} more` : named
}
