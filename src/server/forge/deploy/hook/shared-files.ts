import { randomUUID } from 'node:crypto'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { namesIn, writeAtomically } from '../../../lib/files.ts'
import { hookSettingsFileIn, ORIEL_FOLDER } from '../../../store/data-folder/layout.ts'

// The files that the registry and the git hooks leave for each other, inside the repository.

export interface HookSettings {
  /** The host's public origin, which no app's frame may share. */
  origin: string
  /** Where to tell the registry of a push. */
  reportUrl: string
  /** Proves to the registry that a caller can read this repository's files. */
  secret: string
  /** Set when the repository is public without a `git-daemon-export-ok` file. */
  isAlwaysPublic: boolean
  /** The folder of the repository's own git hooks, which Oriel's scripts go on to run. */
  ownHooks: string
}

export async function readHookSettings(gitDir: string): Promise<HookSettings> {
  return JSON.parse(await readFile(hookSettingsFileIn(gitDir), 'utf8'))
}

const REJECTION = /^rejected-.*\.txt$/

/** A rejection is left as a file, so that the owner is notified even if the registry is down. */
export function leaveRejection(gitDir: string, text: string): Promise<void> {
  const name = `rejected-${Date.now()}-${randomUUID()}.txt`
  return writeAtomically(join(gitDir, ORIEL_FOLDER, name), text)
}

export async function takeRejections(
  gitDir: string,
  use: (text: string, name: string) => Promise<void>,
): Promise<void> {
  const folder = join(gitDir, ORIEL_FOLDER)
  for (const name of (await namesIn(folder)).filter((name) => REJECTION.test(name)).sort()) {
    // Another process may have just taken it.
    const text = await readFile(join(folder, name), 'utf8').catch(() => undefined)
    if (text === undefined) continue
    await use(text, name)
    await rm(join(folder, name), { force: true })
  }
}
