import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { findPostgres } from '../../../../scripts/postgres.mjs'
import { hasPostgres, ownPostgres, query } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { asText, captureLog } from '../../../../test-support/log.ts'
import { eventually } from '../../../../test-support/webhooks.ts'
import { createDialer } from './dial.ts'
import { readUrl } from './url.ts'

const HOW = `select case when ssl then 'tls' else 'plain' end as how
  from pg_stat_ssl where pid = pg_backend_pid()`
const ACCESS = `local all all trust
  hostssl all tls_only 127.0.0.1/32 trust
  hostnossl all plain_only 127.0.0.1/32 trust
  host all with_password 127.0.0.1/32 scram-sha-256
  hostssl all with_certificate 127.0.0.1/32 cert
  host all oriel 127.0.0.1/32 trust`

describe.skipIf(!hasPostgres)('a server with a self-signed certificate', () => {
  const cleanUps = []
  const onEnd = (cleanUp) => cleanUps.unshift(cleanUp)
  let folder: string
  let server: Awaited<ReturnType<typeof ownPostgres>>

  function certify(name, subject) {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes']
    const files = ['-keyout', `${name}.key`, '-out', `${name}.crt`]
    const args = ['req', '-x509', ...key, ...files, '-subj', `/CN=${subject}`]
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' })
  }
  const read = (name) => readFileSync(join(folder, name), 'utf8')

  beforeAll(async () => {
    folder = scratchFolder(onEnd)
    // The user's own ~/.postgresql must play no part.
    vi.stubEnv('HOME', folder)
    onEnd(vi.unstubAllEnvs)
    certify('own', 'localhost')
    certify('other', 'localhost')
    certify('client', 'with_certificate')
    const files = {
      'server.crt': read('own.crt'),
      'server.key': read('own.key'),
      'clients.crt': read('client.crt'),
      'pg_hba.conf': ACCESS,
      'postgresql.auto.conf': `ssl = on\nssl_ca_file = 'clients.crt'`,
    }
    server = await ownPostgres(onEnd, { files })
    await query(
      server.url,
      `create user tls_only; create user plain_only; create user with_certificate;
      set password_encryption = 'scram-sha-256'; create user with_password password 'a+b'`,
    )
  })
  afterAll(() => {
    for (const cleanUp of cleanUps) cleanUp()
  })

  const urlOf = (who, query) =>
    `postgres://${who}:${server.port}/postgres?${query.replaceAll('=./', `=${folder}/`)}`
  const dialerOf = (who, query, env = {}) => createDialer(readUrl(urlOf(who, query), env))
  async function howBy(dial) {
    const link = await dial()
    return (await link.query(HOW).finally(link.close)).rows[0].how
  }
  const outcomeOf = (dial) => howBy(dial).catch(() => 'refused')

  test.for([
    ['oriel@localhost', '', 'tls'],
    ['oriel@localhost', 'sslmode=disable', 'plain'],
    ['oriel@localhost', 'sslmode=allow', 'plain'],
    ['oriel@localhost', 'sslmode=prefer', 'tls'],
    ['oriel@localhost', 'sslmode=require', 'tls'],
    ['oriel@localhost', 'sslmode=verify-ca', 'refused'],
    ['oriel@localhost', 'sslmode=verify-full', 'refused'],
    ['oriel@localhost', 'sslmode=verify-full&sslrootcert=./own.crt', 'tls'],
    ['oriel@127.0.0.1', 'sslmode=verify-full&sslrootcert=./own.crt', 'refused'],
    ['oriel@127.0.0.1', 'sslmode=verify-ca&sslrootcert=./own.crt', 'tls'],
    ['oriel@127.0.0.1', 'sslmode=require&sslrootcert=./own.crt', 'tls'],
    ['oriel@localhost', 'sslmode=verify-ca&sslrootcert=./other.crt', 'refused'],
    ['oriel@localhost', 'sslmode=require&sslrootcert=./other.crt', 'refused'],
    ['oriel@localhost', 'hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=./own.crt', 'tls'],
    ['tls_only@localhost', 'sslmode=allow', 'tls'],
    ['tls_only@localhost', 'sslmode=disable', 'refused'],
    ['plain_only@localhost', 'sslmode=prefer', 'plain'],
    ['plain_only@localhost', 'sslmode=require', 'refused'],
    ['with_password@localhost', 'password=a+b&sslmode=require&channel_binding=require', 'tls'],
    ['with_password@localhost', 'password=a+b&sslmode=disable&channel_binding=require', 'refused'],
    ['oriel@localhost', 'sslmode=require&channel_binding=require', 'refused'],
    [
      'with_certificate@localhost',
      'sslmode=require&sslcert=./client.crt&sslkey=./client.key',
      'tls',
    ],
  ])('%s with "%s" is %s, as for psql', async ([who, query, outcome]) => {
    const args = ['-XAtw', '-c', HOW, urlOf(who, query)]
    const psql = spawnSync(join(findPostgres(), 'psql'), args, { encoding: 'utf8' })
    expect(psql.stdout.trim() || 'refused').toBe(outcome)
    expect(await outcomeOf(dialerOf(who, query))).toBe(outcome)
  })

  test('PGSSLMODE counts, and a socket needs no TLS', async () => {
    const under = (PGSSLMODE, query = '') =>
      outcomeOf(dialerOf('oriel@localhost', query, { PGSSLMODE }))
    expect(await under('require')).toBe('tls')
    expect(await under('verify-full')).toBe('refused')
    expect(await under('verify-full', `host=${server.folder}`)).toBe('plain')
  })

  test.for([
    ['ssl=true', /self-signed certificate.*sslrootcert/],
    ['sslmode=prefer&sslrootcert=./other.crt', /certificate.*sslrootcert/],
    ['sslmode=require&sslrootcert=./missing.crt', /sslrootcert cannot be read/],
    ['sslmode=require&sslrootcert=system', /self-signed certificate/],
  ])('"%s" is refused with the cause', async ([query, cause]) => {
    await expect(howBy(dialerOf('oriel@localhost', query))).rejects.toThrow(cause)
  })

  test('an unverified server is logged once', async () => {
    const logged = captureLog(onTestFinished)
    const dial = dialerOf('oriel@localhost', 'sslmode=require')
    await Promise.all([howBy(dial), howBy(dial)])
    expect(asText(logged).match(/not fully verified/g)).toHaveLength(1)
  })

  test('a server that was verified once is never accepted with less', async () => {
    const prefer = 'sslmode=prefer&sslrootcert=./own.crt'
    const dial = dialerOf('oriel@localhost', prefer)
    expect(await outcomeOf(dial)).toBe('tls')

    const setTls = async (value) => {
      await query(server.url, `alter system set ssl = ${value}`)
      await query(server.url, 'select pg_reload_conf()')
    }
    await setTls('off')
    onTestFinished(() => setTls('on'))
    await eventually(() => outcomeOf(dialerOf('oriel@localhost', prefer))).toBe('plain')
    await expect(howBy(dial)).rejects.toThrow('does not support SSL')
  })
})
