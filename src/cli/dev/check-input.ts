import { messageOf } from '../../model/error.ts'
import { withoutCredentials } from '../../model/urls.ts'
import { isUrl, openSource } from '../descriptor-source.ts'
import { findProject, isBuild, nameOf, UnbuiltError } from '../project.ts'
import { staleCopy, staleSource } from '../stale-build.ts'
import { type DevInput, locate } from './input.ts'

const HOT_RELOAD = 'For hot reload, name your dev server with --app-url.'

/** Throws if there is no app to watch. Only warns of what an edit or a build will put right. */
export async function checkInput(devInput: DevInput): Promise<void> {
  await requireDescriptor(devInput.input)
  try {
    const { project, site } = await locate(devInput)
    if (!project || !site) return
    if (isBuild(site)) console.log(`This shows the build in ${nameOf(site)}. ${HOT_RELOAD}`)
    const warning = staleCopy(project) ?? staleSource(site)
    if (warning) console.warn(warning)
  } catch (error) {
    console.warn(
      error instanceof UnbuiltError ? `${error.message} ${HOT_RELOAD}` : messageOf(error),
    )
  }
}

async function requireDescriptor(input: string): Promise<void> {
  try {
    await openSource(isUrl(input) ? input : findProject(input).descriptor)
  } catch (error) {
    if (error instanceof UnbuiltError) return
    throw new Error(
      isUrl(input)
        ? `${withoutCredentials(input)}: ${messageOf(error)} Start its server first.`
        : `${messageOf(error)} Name a descriptor, or make an app with "oriel init DIR".`,
    )
  }
}
