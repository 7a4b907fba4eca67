import { Command } from 'commander'
import { option } from './options.ts'
import type { Leftover } from './prune/leftovers.ts'
import {
  databaseOption,
  dataOption,
  existingDatabase,
  linkedGitea,
  type StoreFlags,
  secretKeyOption,
} from './store-options.ts'

export function pruneCommand(): Command {
  return new Command('prune')
    .summary('List missing repositories and unknown package files.')
    .description(
      'List missing repositories and unknown package files, or delete what is left of them.',
    )
    .argument('[name...]', 'only these, as the list names them')
    .addOption(option('--yes', 'delete what is left of them, irreversibly'))
    .addOption(dataOption())
    .addOption(databaseOption())
    .addOption(secretKeyOption())
    .action(async (names: string[], flags: StoreFlags & { yes?: boolean }, command: Command) => {
      const location = await existingDatabase(flags, command)
      const gitea = await linkedGitea(flags.data, command)
      const { withLeftovers } = await import('./prune/open.ts')
      await withLeftovers({ dataDir: flags.data, gitea }, location, (all) =>
        prune(choose(all, names), flags.yes),
      )
    })
}

/** A leftover that the operator names is deleted in spite of any reason to keep it. */
function choose(all: Leftover[], names: string[]): Leftover[] {
  if (names.length === 0) return all
  const unknown = names.find((name) => !all.some((leftover) => leftover.name === name))
  if (unknown) throw new Error(`${unknown} is not missing. "oriel prune" lists what is.`)
  return all
    .filter(({ name }) => names.includes(name))
    .map(({ reasonToKeep: _, ...leftover }) => leftover)
}

async function prune(leftovers: Leftover[], isConfirmed = false): Promise<void> {
  for (const { name, details, reasonToKeep, remove } of leftovers) {
    const isDeleted = isConfirmed && !reasonToKeep
    if (isDeleted) await remove()
    const lines = reasonToKeep
      ? [...details, `kept unless you name it, because ${reasonToKeep}`]
      : details
    console.log([isDeleted ? `Deleted ${name}` : name, ...lines].join('\n  '))
  }
  if (leftovers.length === 0) console.log('Nothing is missing.')
  else if (!isConfirmed) {
    console.log(
      '\nNothing was deleted. A repository is whole again when it returns.\n' +
        'If these are gone for good, add --yes, and names to delete only some.',
    )
  }
}
