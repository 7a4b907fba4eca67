import { expect, onTestFinished, test } from 'vitest'
import { asText, captureLog } from '../../../../test-support/log.ts'
import { createDialer } from './dial.ts'
import { addressesIn, readUrl } from './url.ts'

const hostsOf = (url, env = {}) =>
  addressesIn(readUrl(url, env)).map(({ host, port }) => `${host} ${port}`)

test.for([
  ['postgres://db.test/oriel', ['db.test 5432']],
  ['postgresql://u@a.test:1,b.test,[::1]:3/oriel', ['a.test 1', 'b.test 5432', '::1 3']],
  ['postgres:///oriel?host=a.test,b.test&port=7', ['a.test 7', 'b.test 7']],
  ['postgres://u@%2Fsockets%2Fpg:7/oriel', ['/sockets/pg 7']],
  ['postgres://u@/oriel?host=/sockets/pg', ['/sockets/pg 5432']],
  ['postgres://db.test?user=me@work', ['db.test 5432']],
])('%s names %s', ([url, hosts]) => expect(hostsOf(url)).toEqual(hosts))

test.for([
  ['postgres://u:a%2Fb%40@db.test', 'a/b@'],
  ['postgres://u:a#b?c:d@e%@db.test/oriel', 'a#b?c:d@e%'],
  ['postgres://db.test?password=a+b==', 'a+b=='],
])('the password in %s is %s', ([url, password]) => {
  expect(readUrl(url, {})).toMatchObject({ password, host: 'db.test' })
})

test('the environment fills in what the URL leaves out', () => {
  const env = { PGHOST: 'db.test', PGPORT: '7', PGSSLMODE: 'disable', PGUSER: 'other' }
  expect(hostsOf('postgres://', env)).toEqual(['db.test 7'])
  expect(readUrl('postgres://me@', env)).toMatchObject({ user: 'me', sslmode: 'disable' })
  expect(readUrl('postgres://?sslmode=require', env).sslmode).toBe('require')
  for (const query of ['ssl=true', 'sslrootcert=ca.pem'])
    expect(readUrl(`postgres://?${query}`, env).sslmode).toBe('verify-full')
})

test.for([
  ['?sslmode=required', 'sslmode cannot be "required". Use one of disable'],
  ['?target_session_attrs=master', 'Use one of any, read-write'],
  ['?service=oriel', 'does not support "service"'],
  ['?gssencmode=require', 'gssencmode'],
  ['?host=a.test,b.test&port=1,2,3', '3 ports for 2 hosts'],
  ['?connect_timeout=soon', 'number of seconds'],
  ['u:secret/word@db.test/oriel', /^(?!.*secret).*%2F/],
])('%s is refused with the cause', ([rest, cause]) => {
  expect(() => createDialer(readUrl(`postgres://${rest}`, { PGHOST: 'db.test' }))).toThrow(cause)
})

test('a parameter that means nothing is logged', () => {
  const logged = captureLog(onTestFinished)
  readUrl('postgres://db.test?sslmod=verify-full', {})
  expect(asText(logged)).toContain('"sslmod" is ignored')
})
