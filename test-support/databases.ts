import { createHash } from 'node:crypto'
import pg from 'pg'
import { findPostgres, startPostgres } from '../scripts/postgres.mjs'
import { freePort } from './process.ts'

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
