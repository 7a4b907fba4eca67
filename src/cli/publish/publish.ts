import { z } from 'zod'
import { formatDiagnostics, printable } from '../../formats/index.ts'
import type { App } from '../../model/app.ts'
import { formatBytes } from '../../model/bytes.ts'
import { Diagnostic } from '../../model/diagnostic.ts'
import { OrielError } from '../../model/error.ts'
import {
  describeHeld,
  describeOutcome,
  describeSuperseded,
  describeWaiting,
} from '../../model/registration.ts'
import { checkContents, namedFiles } from '../../server/packages/uploads/contents.ts'
import { loadProduct } from '../product-file.ts'
import { findProject, findSiteFolder, isStatic, nameOf, type Project } from '../project.ts'
import type { PublishFlags } from '../publish.ts'
import { staleCopy, staleSource } from '../stale-build.ts'
import { asText, type Result, readInput } from '../validate-inputs.ts'
import { listFiles } from './files.ts'
import { pack } from './pack.ts'
import { showProgress } from './progress.ts'
import { createRegistryClient, type Outcome, type RegistryClient } from './registry-client.ts'

const say = (line: string) => console.log(printable(line))

/** Returns false if the descriptor is invalid, after printing why. Any other failure is thrown. */
export async function publish(input: string, { to, product }: PublishFlags): Promise<boolean> {
  const project = findProject(input)
  const staleness = staleCopy(project)
  if (staleness) throw new Error(staleness)
  const reading = await readInput(
    project.descriptor,
    {},
    product ? await loadProduct(product) : undefined,
  )
  process.stdout.write(asText(reading))
  const { app, bytes } = reading
  if (reading.product) throw new Error(`${reading.name} declares a product, and is not an app.`)
  if (!app) return false

  const archive = await packIfStatic(project, app, reading)
  const registry = createRegistryClient(to, process.env.ORIEL_TOKEN)
  try {
    say(`Publishing on ${to} as ${await registry.identify()}.`)
    report(to, await (archive ? upload(registry, archive) : registry.register(bytes)))
    return true
  } catch (error) {
    // The registry knows more than `validate` does: its own address, and its products.
    const details = error instanceof OrielError ? error.details : {}
    const diagnostics = z.array(Diagnostic).safeParse(details.diagnostics).data
    if (!diagnostics) throw error
    process.stdout.write(formatDiagnostics(reading.name, bytes, diagnostics))
    throw new Error(`${to} refused ${reading.name}.`)
  } finally {
    await registry.close()
  }
}

/** Gives no archive for an app whose descriptor names no file of its own. */
async function packIfStatic(project: Project, app: App, descriptor: Result) {
  const named = namedFiles(app)
  if (app.runtime || (!isStatic(app) && named.length === 0)) {
    say(
      `It is hosted ${app.baseUrl ? `at its baseUrl, ${app.baseUrl}` : 'elsewhere'}, so no files are uploaded.`,
    )
    return undefined
  }

  const folder = findSiteFolder(project, named)
  const { files, linksOut } = await listFiles(folder)
  if (isStatic(app)) {
    const warning = staleSource(folder)
    if (warning) say(`Warning: ${warning}`)
    for (const link of linksOut) say(`Left out ${link}: it links out of the folder.`)
  } else {
    // A self-hosted app's folder may hold its server's code, and Oriel needs only its images.
    for (const path of files.keys()) if (!named.includes(path)) files.delete(path)
  }
  await checkContents(app, files, nameOf(folder))

  const { archive, count } = await pack(files, descriptor)
  say(`Packed ${count} files from ${nameOf(folder)} (${formatBytes(archive.length)}).`)
  return archive
}

function upload(registry: RegistryClient, archive: Buffer): Promise<Outcome> {
  const progress = showProgress(archive.length)
  return registry.upload(archive, progress.update).finally(progress.end)
}

function report(origin: string, outcome: Outcome): void {
  const { app, previous, heldInstallations, isWaiting, superseded } = outcome
  say(`${(isWaiting ? describeWaiting : describeOutcome)(app, previous)}.`)
  if (superseded) say(describeSuperseded(superseded))
  if (heldInstallations > 0) say(describeHeld(heldInstallations))
  if (app.hidden) say(app.hidden)
  if (isWaiting)
    say(`The decision comes to your inbox. See what waits at ${origin}/-/apps/-/register`)
  else say(`${origin}/-/apps/${app.key}`)
}
