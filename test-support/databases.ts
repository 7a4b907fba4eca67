import { createHash } from 'node:crypto'
import pg from 'pg'
import { findPostgres, startPostgres } from '../scripts/postgres.mjs'
import { openDatabase } from '../src/server/store/setup/open.ts'
import { freePort } from './process.ts'

const CLUSTER = process.env.TEST_POSTGRES
const IS_ON_POSTGRES = process.env.TEST_DATABASE === 'postgres'

export const hasPostgres = Boolean(CLUSTER)

export async function query(url, text) {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(text).finally(() => client.end())).rows
}

const nameFor = (dataDir) => `test_${createHash('sha1').update(dataDir).digest('hex')}`

async function ensureDatabase(name, template = 'template1') {
  const [exists] = await query(CLUSTER, `select from pg_database where datname = '${name}'`)
  if (!exists) await query(CLUSTER, `create database ${name} template ${template}`)
  return CLUSTER.replace('/postgres?', `/${name}?`)
}

/** The URL of the PostgreSQL database that goes with a data folder. It starts empty. */
export const postgresFor = (dataDir) => ensureDatabase(nameFor(dataDir))

/** The same in Vitest's `postgres` project, and elsewhere undefined, which means SQLite. */
export const databaseFor = async (dataDir) => (IS_ON_POSTGRES ? postgresFor(dataDir) : undefined)

let template: Promise<string> | undefined

/** Like `databaseFor`, but with its tables. Copying them takes a tenth of the time of migrating. */
export async function migratedDatabaseFor(dataDir) {
  if (!IS_ON_POSTGRES) return undefined
  template ??= createTemplate()
  return ensureDatabase(nameFor(dataDir), await template)
}

async function createTemplate() {
  const name = `migrated_${process.pid}`
  await (await openDatabase(await ensureDatabase(name))).close()
  return name
}

/** A PostgreSQL of one test's own, on a loopback port, for it to break. */
export async function ownPostgres(onEnd, options = {}) {
  const port = await freePort()
  const cluster = startPostgres(findPostgres(), { port, ...options })
  onEnd(cluster.stop)
  return { ...cluster, port, address: `127.0.0.1:${port}` }
}

/** A connection that stays open, as another program's would. */
export async function sessionOn(onEnd, url) {
  const client = new pg.Client(url).on('error', () => {})
  await client.connect()
  onEnd(() => client.end())
  return async (text) => (await client.query(text)).rows
}
