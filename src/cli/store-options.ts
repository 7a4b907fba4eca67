import { existsSync } from 'node:fs'
import type { Command } from 'commander'
import type { Database } from '../server/store/database.ts'
import type { Store } from '../server/store/tables.ts'
import { option, parseList } from './options.ts'

export interface StoreFlags {
  data: string
  database?: string
}

export const dataOption = () =>
  option('--data <dir>', 'the server’s data folder').default('.oriel/data')

export const databaseOption = () =>
  option(
    '--database <url>',
    'a "postgres://" URL, in place of SQLite; prefer the environment variable',
  )

/** This is no argument parser, as Commander's error would print the URL and its password. */
export function databaseUrl({ database }: Pick<StoreFlags, 'database'>, command: Command) {
  if (database && !/^postgres(ql)?:\/\//.test(database))
    command.error('error: --database takes a URL such as postgres://user@host/name.')
  return database || undefined
}

export const secretKeyOption = () =>
  option(
    '--secret-key <keys>',
    'encrypts secrets, in place of "secret.key" in --data; prefer the environment variable',
  )

/** This is no option's parser, because commander would print a value that it refuses. */
export async function secretKeysOf(command: Command): Promise<string[]> {
  const { MIN_KEY_LENGTH } = await import('../server/lib/keyring.ts')
  const keys = parseList(command.opts<{ secretKey?: string }>().secretKey ?? '')
  if (keys.every(({ length }) => length >= MIN_KEY_LENGTH)) return keys
  return command.error(
    `error: each key in --secret-key needs ${MIN_KEY_LENGTH} characters or more. Make one with "openssl rand -base64 32".`,
  )
}

/** The Gitea that a data folder is linked to, if any. */
export async function linkedGitea(dataDir: string, command: Command) {
  const { readLink } = await import('../server/compat/gitea/link.ts')
  return readLink(dataDir, await secretKeysOf(command))
}

/** The URL or file of the database of a server that has run before. */
export async function existingDatabase(flags: StoreFlags, command: Command): Promise<string> {
  const url = databaseUrl(flags, command)
  if (url) return url
  const file = (await import('../server/store/setup/open.ts')).sqliteFileIn(flags.data)
  const { checkBinding } = await import('../server/store/data-folder/binding.ts')
  await checkBinding(flags.data, file)
  if (existsSync(file)) return file
  throw new Error(`${flags.data} holds no registry. Give the server’s folder with --data.`)
}

/** Runs `work` on the store that a command's `--data` and `--database` name. */
export async function withStore(
  command: Command,
  work: (store: Store, database: Database) => Promise<void>,
) {
  const location = await existingDatabase(command.opts<StoreFlags>(), command)
  const database = await (await import('../server/store/setup/open.ts')).openDatabase(location)
  await work(database.store, database).finally(database.close)
}
