import type { Product } from '../../model/product.ts'
import { namedFiles } from '../../server/packages/uploads/contents.ts'
import { isUrl } from '../descriptor-source.ts'
import { findProject, findSiteFolder, isStatic, type Project } from '../project.ts'
import { readInput } from '../validate-inputs.ts'

export interface DevInput {
  input: string
  /** The author's own dev server. */
  appUrl?: string
  product?: Product
  /** The folder that `--repos` names. */
  repos?: string
}

export interface Located {
  /** A path or a URL. */
  descriptor: string
  /** Absent if the app's files come from a URL or from the author's dev server. */
  project?: Project
  /** The folder that `oriel publish` would upload as the app's site, if there is one. */
  site?: string
}

/** Finds the descriptor and the build as `oriel publish` does. A dev server needs no build. */
export async function locate({ input, appUrl, product }: DevInput): Promise<Located> {
  if (isUrl(input)) return { descriptor: input }
  const project = findProject(input)
  if (appUrl) return { descriptor: project.original }
  const { descriptor } = project
  const { app } = await readInput(descriptor, {}, product)
  const site = app && isStatic(app) ? findSiteFolder(project, namedFiles(app)) : undefined
  return { descriptor, project, site }
}
