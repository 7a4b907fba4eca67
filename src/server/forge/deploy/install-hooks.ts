import { mkdir, readFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { encodePath } from '../../../model/urls.ts'
import { newSecret } from '../../core/credentials.ts'
import type { Settings } from '../../core/settings.ts'
import { exists, namesIn, writeAtomically } from '../../lib/files.ts'
import { git } from '../../lib/git.ts'
import { withLock } from '../../lib/lock.ts'
import { PACKAGE_ROOT } from '../../lib/package-root.ts'
import { shellQuote } from '../../lib/shell-quote.ts'
import { hookSettingsFileIn, ORIEL_FOLDER } from '../../store/data-folder/layout.ts'
import { configValues } from '../git/config.ts'
import { exportFileIn } from '../git/markers.ts'
import type { GitRepo } from '../git/types.ts'
import { type HookSettings, readHookSettings } from './hook/shared-files.ts'

export const REPORT_PATH = '/-/pushed'

export const reportUrlOf = ({ fullName }: GitRepo, { localOrigin }: Settings) =>
  `${localOrigin}${REPORT_PATH}/${encodePath(fullName)}`

const PROGRAM = join(PACKAGE_ROOT, 'dist/hook/main.js')
/** The path is relative, so that it survives a move. git runs hooks from the bare repository. */
const HOOKS_PATH = `${ORIEL_FOLDER}/hooks`
/** These always get a script, so that a hook which the operator adds runs at the next push. */
const PUSH_HOOKS = ['pre-receive', 'update', 'post-receive', 'post-update']

/**
 * Points `core.hooksPath` at a folder of Oriel's, whose scripts go on to run the repository's own
 * hooks. Those hooks are never moved or changed. Only files that are out of date are written.
 */
export function installHooks(repo: GitRepo, host: Settings): Promise<void> {
  const { gitDir } = repo
  return withLock(`hooks ${repo.id}`, async () => {
    // A recursive `mkdir` would bring back the folder of a repository that was just deleted.
    await mkdir(join(gitDir, HOOKS_PATH)).catch((error) => {
      if (error.code !== 'EEXIST') throw error
    })
    const old = await earlierSettings(gitDir)
    const isActive = (await readFile(join(gitDir, 'config'), 'utf8')).includes(`= ${HOOKS_PATH}\n`)
    const settings: HookSettings = {
      origin: host.origin,
      reportUrl: reportUrlOf(repo, host),
      secret: old?.secret ?? newSecret('hook'),
      isAlwaysPublic: repo.isPublic && !(await exists(exportFileIn(gitDir))),
      ownHooks: isActive ? (old?.ownHooks ?? 'hooks') : await configuredHooks(gitDir),
    }
    await writeIfChanged(hookSettingsFileIn(gitDir), JSON.stringify(settings))

    const own = await namesIn(resolve(gitDir, settings.ownHooks))
    for (const name of new Set([...PUSH_HOOKS, ...own.filter((name) => /^[a-z-]+$/.test(name))])) {
      await writeIfChanged(join(gitDir, HOOKS_PATH, name), script(name, settings.ownHooks), 0o755)
    }
    if (!isActive) await git(gitDir, ['config', 'core.hooksPath', HOOKS_PATH])
  })
}

/** Only this file says where the repository's own hooks are, so an unreadable one is an error. */
function earlierSettings(gitDir: string): Promise<HookSettings | undefined> {
  return readHookSettings(gitDir).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined
    throw new Error(
      `${hookSettingsFileIn(gitDir)} cannot be read (${error.message}). Repair it, or delete it and restore core.hooksPath.`,
    )
  })
}

async function configuredHooks(gitDir: string): Promise<string> {
  return (await configValues(gitDir, 'core\\.hookspath', 'path')).at(-1) ?? 'hooks'
}

function script(name: string, ownHooks: string): string {
  const head = '#!/bin/sh\n# Written by Oriel, which overwrites any change.\n'
  const own = shellQuote(`${ownHooks}/${name}`)
  if (name !== 'pre-receive' && name !== 'post-receive')
    return `${head}[ ! -x ${own} ] || exec ${own} "$@"\n`

  const oriel = `${shellQuote(process.execPath)} ${shellQuote(PROGRAM)} ${name}`
  return `${head}updates=$(cat)
printf '%s\\n' "$updates" | ${oriel}${name === 'pre-receive' ? ' || exit 1' : ''}
[ ! -x ${own} ] || printf '%s\\n' "$updates" | ${own}
`
}

async function writeIfChanged(file: string, text: string, mode?: number): Promise<void> {
  const current = await readFile(file, 'utf8').catch(() => undefined)
  if (current !== text) await writeAtomically(file, text, mode)
}
