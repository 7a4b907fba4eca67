import { existsSync, statSync } from 'node:fs'
import { cp, readdir, readFile, writeFile } from 'node:fs/promises'
import { basename, delimiter, join, resolve } from 'node:path'
import { Command } from 'commander'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'
import { option } from './options.ts'

interface Template {
  /** Files of dist/web/sdk, by their paths in the app. With its own SDK, it builds anywhere. */
  sdk: Record<string, string>
  /** The commands that start its preview. */
  preview: string
}

/** Each is a folder of templates/. */
const TEMPLATES = {
  plain: { sdk: { 'oriel.js': 'v1.js' }, preview: 'oriel dev' },
  react: {
    sdk: { 'vendor/oriel-guest.tgz': 'oriel-guest.tgz' },
    preview: 'npm install && npm run dev',
  },
  'user-app': { sdk: {}, preview: 'oriel dev' },
} satisfies Record<string, Template>

type TemplateName = keyof typeof TEMPLATES

/** A template cannot hold this file itself, as npm leaves it out of a package. */
const GITIGNORE = 'node_modules\ndist\ntest-results\n'

export function initCommand(): Command {
  return new Command('init')
    .summary('Write a small working app.')
    .description('Write a small working app, with a descriptor and browser tests.')
    .argument('<dir>', 'a new or empty folder')
    .addOption(
      option('--template <name>', 'the kind of app')
        .choices(Object.keys(TEMPLATES))
        .default('plain'),
    )
    .action(init)
}

async function init(folder: string, { template }: { template: TemplateName }): Promise<void> {
  const isFree =
    !existsSync(folder) ||
    (statSync(folder).isDirectory() && (await readdir(folder)).every((name) => name === '.git'))
  if (!isFree) throw new Error(`${folder} is not an empty folder. Name a new or empty one.`)

  const { sdk, preview }: Template = TEMPLATES[template]
  // With `dereference`, the folder may be a link.
  await cp(join(PACKAGE_ROOT, 'templates', template), folder, {
    recursive: true,
    dereference: true,
  })
  for (const [path, name] of Object.entries(sdk))
    await cp(join(PACKAGE_ROOT, 'dist/web/sdk', name), join(folder, path))
  await writeFile(join(folder, '.gitignore'), GITIGNORE)

  const key = keyFor(basename(resolve(folder)))
  await changeJson(join(folder, 'oriel-app.json'), { key, name: key })
  await changeJson(join(folder, 'package.json'), { name: key })

  console.log(`${key} is in ${folder}. There, "${preview}" previews it. README.md has the rest.`)
  if (!isOnPath('oriel') && basename(resolve(PACKAGE_ROOT, '..')) !== 'node_modules')
    console.log(`To put "oriel" on your PATH, run "npm link" in ${resolve(PACKAGE_ROOT)}.`)
}

async function changeJson(file: string, changes: object): Promise<void> {
  const changed = { ...JSON.parse(await readFile(file, 'utf8')), ...changes }
  await writeFile(file, `${JSON.stringify(changed, null, 2)}\n`)
}

const isOnPath = (command: string) =>
  process.env.PATH?.split(delimiter).some((folder) => existsSync(join(folder, command)))

function keyFor(folderName: string): string {
  const unaccented = folderName.normalize('NFKD').replace(/\p{M}/gu, '')
  const words = unaccented.toLowerCase().match(/[a-z0-9]+/g)
  return words?.join('-').slice(0, 128) ?? 'my-app'
}
