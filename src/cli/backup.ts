import { existsSync } from 'node:fs'
import { Command } from 'commander'
import {
  databaseOption,
  databaseUrl,
  dataOption,
  existingDatabase,
  type StoreFlags,
} from './store-options.ts'

export function backupCommand(): Command {
  return new Command('backup')
    .description('Copy the database, repositories and packages, while the server runs.')
    .argument('<dir>', 'a new or empty folder')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(async (folder: string, flags: StoreFlags, command: Command) => {
      const database = await existingDatabase(flags, command)
      if (!existsSync(flags.data))
        throw new Error(`There is no folder ${flags.data}. Give the server’s with --data.`)
      const { copyRegistry } = await import('../server/backup/copy.ts')
      await copyRegistry({ dataDir: flags.data, database }, folder)
      console.log(`The backup is in ${folder}.`)
    })
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Copy a backup into an empty data folder and database.')
    .argument('<dir>', 'a folder that "oriel backup" wrote')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(async (folder: string, flags: StoreFlags, command: Command) => {
      const postgres = databaseUrl(flags, command)
      const database = (await import('../server/store/open.ts')).sqliteFileIn(folder)
      if (!existsSync(database)) throw new Error(`${folder} is not a backup: it has no oriel.db.`)
      const { copyRegistry } = await import('../server/backup/copy.ts')
      await copyRegistry({ dataDir: folder, database }, flags.data, postgres)
      console.log(`The backup is restored to ${flags.data}.`)
    })
}
