import { existsSync, statSync } from 'node:fs'
import { Command } from 'commander'
import { messageOf } from '../model/error.ts'
import { keyFileIn } from '../server/store/data-folder/layout.ts'
import type { Copied } from './backup/copy.ts'
import { follow, ifAbsent } from './paths.ts'
import {
  databaseOption,
  databaseUrl,
  dataOption,
  existingDatabase,
  type StoreFlags,
} from './store-options.ts'

const MAX_NAMES = 10

export function backupCommand(): Command {
  return new Command('backup')
    .summary('Back up a server, even while it runs.')
    .description('Copy the database, repositories and packages, while the server runs.')
    .argument('<dir>', 'a new or empty folder')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action((folder: string, flags: StoreFlags, command: Command) =>
      runBackup(folder, flags, command).catch(explain(folder)),
    )
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Copy a backup into an empty data folder and database.')
    .argument('<dir>', 'a folder that "oriel backup" wrote')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action((folder: string, flags: StoreFlags, command: Command) =>
      runRestore(folder, flags, command).catch(explain(flags.data)),
    )
}

async function runBackup(folder: string, flags: StoreFlags, command: Command): Promise<void> {
  // Without this, `existingDatabase` reports a broken link or unreadable folder as no registry.
  await hasSqliteFile(flags.data)
  const database = await existingDatabase(flags, command)
  if (!existsSync(flags.data))
    throw new Error(`There is no folder ${flags.data}. Give the server’s with --data.`)
  const { checkBinding } = await import('../server/store/data-folder/binding.ts')
  await checkBinding(flags.data, database)
  const { backUp } = await import('./backup/copy.ts')
  const copied = await backUp({ dataDir: flags.data, database }, folder)

  console.log(`The backup is in ${folder}.\n${summaryOf(copied)}`)
  if (existsSync(keyFileIn(folder)))
    console.log('It holds secret.key, which decrypts the apps’ secrets. Keep it private.')
  if (copied.absent.length > 0)
    console.log(`Left out, as they are not in the data folder: ${listOf(copied.absent)}.`)
}

async function runRestore(folder: string, flags: StoreFlags, command: Command): Promise<void> {
  const postgres = databaseUrl(flags, command)
  if (!(await hasSqliteFile(folder)))
    throw new Error(
      `${folder} is not a backup: it has no oriel.db. Give a folder that "oriel backup" finished.`,
    )
  const { restore } = await import('./backup/copy.ts')
  const copied = await restore(folder, flags.data, postgres)

  console.log(`The backup is restored to ${flags.data}.\n${summaryOf(copied)}`)
  if (!copied.hadManifest)
    console.log(
      'It has no checksums, or a server has run on it, so a changed file may go unnoticed.',
    )
  if (copied.absent.length > 0)
    console.log(`Its database knows repositories that it does not hold: ${listOf(copied.absent)}.`)
  if (process.getuid?.() === 0 && statSync(flags.data).uid === 0)
    console.log(
      `The files are root’s. For a server that runs as USER: chown -R USER: ${flags.data}`,
    )
}

/** Throws for an unreadable folder or a broken link, as neither shows that the file is absent. */
async function hasSqliteFile(folder: string): Promise<boolean> {
  const { sqliteFileIn } = await import('../server/store/setup/open.ts')
  await follow(folder).catch(ifAbsent)
  return Boolean(await follow(sqliteFileIn(folder)).catch(ifAbsent))
}

function summaryOf({ rows, repos, packages }: Copied): string {
  const counts = [
    countOf(Object.keys(repos).length, 'repository', 'repositories'),
    countOf(packages, 'package', 'packages'),
    countOf(rows, 'database row', 'database rows'),
  ]
  return `Copied and checked: ${counts.join(', ')}.`
}

const countOf = (count: number, one: string, many: string) => `${count} ${count === 1 ? one : many}`

function listOf(names: string[]): string {
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : ''
  return names.slice(0, MAX_NAMES).join(', ') + more
}

/** Adds advice to a full disk or a denied access, which Node, git and SQLite word differently. */
const explain = (target: string) => (error: unknown) => {
  const message = messageOf(error)
  // The advice is about the two folders, so it does not apply to PostgreSQL's disk or rights.
  if (message.includes('PostgreSQL')) throw error
  if (/no space left|quota exceeded|disk is full|out of diskspace/i.test(message))
    throw new Error(
      `There is no room for ${target}. Free some space, or choose another disk.\n${message}`,
    )
  if (/EACCES|permission denied|(unable to|cannot) open/i.test(message))
    throw new Error(`${message}\nRun this as root, or as a user who may use both folders.`)
  throw error
}
