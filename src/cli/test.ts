import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { mkdir, rm, symlink } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { Command } from 'commander'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'

const LINK = 'node_modules/oriel'

export function testCommand(): Command {
  return new Command('test')
    .summary('Run this folder’s Playwright tests.')
    .description('Run the Playwright tests in this folder, and let them import oriel/testing.')
    .argument('[args...]', 'what "playwright test" takes')
    .allowUnknownOption()
    .action(test)
}

async function test(args: string[]): Promise<void> {
  const playwright = findPlaywright()
  if (!findsOriel(process.cwd())) await linkOriel()
  const child = spawn(process.execPath, [playwright, 'test', ...args], { stdio: 'inherit' })
  // A terminal sends Ctrl+C to Playwright too, which then needs time to stop its browsers.
  process.on('SIGINT', () => {}).on('SIGTERM', () => child.kill('SIGINT'))
  const [status] = await once(child, 'exit')
  process.exitCode = status ?? 1
}

function findPlaywright(): string {
  try {
    return createRequire(resolve('package.json')).resolve('@playwright/test/cli')
  } catch {
    throw new Error(
      '@playwright/test is not installed here. In the app’s folder, run "npm install --save-dev @playwright/test".',
    )
  }
}

const findsOriel = (folder: string): boolean =>
  existsSync(join(folder, LINK)) || (dirname(folder) !== folder && findsOriel(dirname(folder)))

/**
 * Oriel is not on npm, and a path to it holds on one machine only, so an app cannot list it as a
 * dependency. A link serves the tests and the editor alike, until npm next tidies it away.
 */
async function linkOriel(): Promise<void> {
  await mkdir(dirname(LINK), { recursive: true })
  // If anything has this name, it is a link to an Oriel that has since moved.
  await rm(LINK, { force: true })
  await symlink(PACKAGE_ROOT, LINK, 'junction')
}
