import { createHash } from 'node:crypto'
import pg from 'pg'

const CLUSTER = process.env.TEST_POSTGRES

export const hasPostgres = Boolean(CLUSTER)

export async function query(url, text) {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(text).finally(() => client.end())).rows
}

/** The URL of the PostgreSQL database that goes with a data folder. It starts empty. */
export async function postgresFor(dataDir) {
  const name = `test_${createHash('sha1').update(dataDir).digest('hex')}`
  const [exists] = await query(CLUSTER, `select from pg_database where datname = '${name}'`)
  if (!exists) await query(CLUSTER, `create database ${name}`)
  return CLUSTER.replace('/postgres?', `/${name}?`)
}

/** The same in Vitest's `postgres` project, and elsewhere undefined, which means SQLite. */
export const databaseFor = async (dataDir) =>
  process.env.TEST_DATABASE === 'postgres' ? postgresFor(dataDir) : undefined
