import { existsSync, statSync } from 'node:fs'
import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { Command } from 'commander'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'

const STARTER = join(PACKAGE_ROOT, 'examples/starter')

export function initCommand(): Command {
  return new Command('init')
    .description('Write a small working app, with a descriptor and a browser test.')
    .argument('<dir>', 'a new or empty folder')
    .action(init)
}

async function init(folder: string): Promise<void> {
  const isFree =
    !existsSync(folder) ||
    (statSync(folder).isDirectory() && (await readdir(folder)).every((name) => name === '.git'))
  if (!isFree) throw new Error(`${folder} is not an empty folder. Name a new or empty one.`)
  await mkdir(folder, { recursive: true })

  const key = keyFor(basename(resolve(folder)))
  const { peerDependencies } = await readJson(join(PACKAGE_ROOT, 'package.json'))
  const descriptor = await readJson(join(STARTER, 'oriel-app.json'))
  const writeJson = (name: string, value: object) =>
    writeFile(join(folder, name), `${JSON.stringify(value, null, 2)}\n`)

  for (const name of await readdir(STARTER)) await copyFile(join(STARTER, name), join(folder, name))
  // With its own copy of the SDK, the app runs on any host with no build step.
  await copyFile(join(PACKAGE_ROOT, 'dist/web/sdk/v1.js'), join(folder, 'oriel.js'))
  await writeFile(join(folder, '.gitignore'), 'node_modules\ntest-results\n')
  await writeJson('oriel-app.json', { ...descriptor, key, name: key })
  await writeJson('package.json', {
    name: key,
    private: true,
    type: 'module',
    scripts: { dev: 'oriel dev', test: 'playwright test' },
    devDependencies: {
      '@playwright/test': peerDependencies['@playwright/test'],
      oriel: `file:${resolve(PACKAGE_ROOT)}`,
    },
  })
  console.log(
    `${key} is in ${folder}. There, "oriel dev" previews it, and "npm install && npm test" tests it.`,
  )
}

const readJson = async (file: string) => JSON.parse(await readFile(file, 'utf8'))

function keyFor(folderName: string): string {
  const words = folderName.toLowerCase().match(/[a-z0-9]+/g)
  return words?.join('-').slice(0, 128) ?? 'my-app'
}
