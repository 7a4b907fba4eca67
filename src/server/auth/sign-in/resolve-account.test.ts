import { mkdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { captureLog } from '../../../../test-support/log.ts'
import { OLD_DATA, unpackOldData } from '../../../../test-support/old-data.ts'
import { tabApp } from '../../../../test-support/registry.ts'
import { startWithMock } from '../../../../test-support/sign-in.ts'
import { approveUser, linkUser } from './approvals.ts'

const WAITING = { viewer: null, failure: 'waiting' }
const TAKEN = { viewer: null, failure: 'name-taken' }
const OPERATOR = { viewer: { isOperator: true } }
const rightOn = async ({ caller }, name) =>
  (await caller.get(`/modules?resource=${encodeURIComponent(name)}`)).body.right

let logged = []
beforeEach(() => {
  logged = captureLog(onTestFinished)
})

test('a folder’s name waits for the operator, who tells two people apart by a code', async () => {
  const { signIn, addRepo, store } = await startWithMock()
  addRepo('acme/secret')
  await expect(approveUser(store, 'acme', {})).rejects.toThrow('Nobody waits')
  expect(await signIn('stranger', 'acme')).toMatchObject(WAITING)
  const { code } = await signIn('owner', 'acme')
  expect(await signIn('owner', 'acme')).toMatchObject({ ...WAITING, code })
  expect(logged.at(-1).msg).toContain(`oriel user approve acme --code ${code}`)

  await expect(approveUser(store, 'acme', {})).rejects.toThrow('2 people could be acme')
  await approveUser(store, 'acme', { code })
  expect(await rightOn(await signIn('owner', 'renamed'), 'acme/secret')).toBe('admin')
  await expect(linkUser(store, 'acme', {})).rejects.toThrow('Nobody waits')
  expect(await signIn('stranger', 'acme')).toMatchObject(TAKEN)
})

test('so does another spelling, an empty mount point, and a folder that is away', async () => {
  const { signIn, addRepo, folder, store, deps } = await startWithMock()
  const decomposed = 'jürgen'.normalize('NFD')
  for (const name of ['acme/a', `${decomposed}/a`, 'away/a', 'clone']) addRepo(name)
  mkdirSync(join(folder, 'unmounted'))
  await deps.forge.findRepo('away', 'a')
  renameSync(join(folder, 'away'), join(scratchFolder(onTestFinished), 'away'))

  for (const name of ['ACME', 'ａcme', 'jürgen', 'away', 'unmounted', 'Admin'])
    expect(await signIn(name, name), name).toMatchObject(WAITING)
  expect((await signIn('1', 'clone')).viewer.username).toBe('clone')
  expect(await signIn('2', 'Clone')).toMatchObject(TAKEN)
  await approveUser(store, 'jürgen', {})
  expect(await rightOn(await signIn('jürgen'), `${decomposed}/a`)).toBe('admin')
})

test('a folder that appears later is the operator’s to administer, until the account is approved', async () => {
  const { signIn, addRepo, store, deps, url } = await startWithMock()
  await approveUser(store, 'admin', { issuer: deps.settings.signIn.issuer, subject: '0' })
  const [operator, acme] = [await signIn('0'), await signIn('1', 'acme')]
  await deps.forge.createRepo({ username: 'acme' }, 'own')
  await acme.caller.post('/apps', tabApp('reader', { permissions: ['repo:read'] }))
  await acme.caller.put('/accounts/acme/apps/reader')
  const { clientSecret } = (await acme.caller.post('/apps/reader/credentials/client-secret')).body
  const form = {
    grant_type: 'client_credentials',
    client_id: 'reader',
    client_secret: clientSecret,
  }
  const answer = await fetch(`${url}/site/oauth2/access_token`, {
    method: 'POST',
    body: new URLSearchParams(form),
  })
  const app = createCaller(url, { authorization: `Bearer ${(await answer.json()).access_token}` })
  addRepo('acme/secret')
  const state = async () => ({
    listed: (await acme.caller.get('/repos')).body.repos.map(({ name }) => name),
    acme: await rightOn(acme, 'acme/secret'),
    operator: await rightOn(operator, 'acme/secret'),
    app: (await app.get('/repos/acme/secret')).status,
  })

  expect(await state()).toEqual({ listed: ['own'], operator: 'admin', app: 404 })
  expect(await rightOn(operator, 'acme/own')).toBeUndefined()
  expect(logged).toMatchObject([{ user: 'acme', msg: expect.stringContaining('user approve') }])

  expect(await signIn('2', 'acme')).toMatchObject(TAKEN)
  await expect(approveUser(store, 'acme', {})).rejects.toThrow('someone else asks for it')
  await approveUser(store, 'acme', { subject: '1' })
  expect(await state()).toEqual({ listed: ['own', 'secret'], acme: 'admin', app: 200 })
})

test('trusted names need no approval, but take no account from its holder', async () => {
  const { signIn, addRepo } = await startWithMock({ trustsNames: true })
  addRepo('acme/secret')
  expect(await signIn('0', 'Acme')).toMatchObject(WAITING)
  expect(await rightOn(await signIn('1', 'acme'), 'acme/secret')).toBe('admin')
  expect(await signIn('2', 'admin')).toMatchObject(OPERATOR)
  expect(await signIn('3', 'admin')).toMatchObject(TAKEN)
})

test('the operator’s address counts only if the provider has verified it', async () => {
  const email = 'boss@example.org'
  const { signIn } = await startWithMock({ usernameClaim: 'email' }, { operator: email })
  const as = (sub, email_verified) => signIn(sub, 'any', { email, email_verified })
  expect(await as('1', false)).toMatchObject({ viewer: null, failure: 'unverified-email' })
  expect(await as('2', undefined)).toMatchObject(WAITING)
  expect(await as('3', 'true')).toMatchObject(OPERATOR)
})

test('linking moves an account to a new subject, and signs the old one out', async () => {
  const { signIn, store, url } = await startWithMock()
  const old = await signIn('old', 'ann')
  const { token } = (await old.caller.post('/tokens', { name: 'git' })).body
  const program = createCaller(url, { authorization: `Bearer ${token}` })
  expect(await signIn('new', 'ann')).toMatchObject(TAKEN)

  await linkUser(store, 'ann', {})
  expect((await old.caller.get('/session')).body.viewer).toBeNull()
  expect((await signIn('new', 'ann')).viewer.username).toBe('ann')
  expect(await signIn('old', 'ann')).toMatchObject(TAKEN)
  expect((await program.get('/tokens')).status).toBe(200)

  const newest = await signIn('newest', 'ann-smith')
  await linkUser(store, 'ann', { subject: 'newest', revokeTokens: true })
  expect((await newest.caller.get('/session')).body.viewer).toBeNull()
  expect((await signIn('newest', 'ann-smith')).viewer.username).toBe('ann')
  expect((await program.get('/tokens')).status).toBe(401)
  await expect(linkUser(store, 'nobody', {})).rejects.toThrow('There is no account nobody')
})

test('the operator names someone whose own name cannot be used', async () => {
  const { signIn, store } = await startWithMock()
  for (const name of ['../a', 'api', 'a.git', 'a\u3164', 'a'.repeat(101), '字'.repeat(86), ['a']])
    expect(await signIn('1', name)).toMatchObject({ viewer: null, failure: 'bad-name' })
  const { code } = await signIn('1')
  await expect(approveUser(store, 'a/b', { code })).rejects.toThrow('up to 100')
  await approveUser(store, 'ann', { code })
  expect((await signIn('1')).viewer.username).toBe('ann')
})

test('of two who take a free name at once, one gets it', async () => {
  const { mock, signIn } = await startWithMock()
  const sign = mock.sign
  let subjects = 0
  mock.sign = (jwt) => sign(jwt.setSubject(String(subjects++)))
  const both = await Promise.all([signIn('', 'ann'), signIn('', 'ann')])
  expect(both.map(({ failure }) => failure).sort()).toEqual(['name-taken', null])
})

test('the first release’s operator is kept from a namesake at a new issuer, until linked', async ({
  skip,
}) => {
  skip(process.env.TEST_DATABASE === 'postgres', 'The fixture is an SQLite folder')
  const dataDir = unpackOldData(onTestFinished, OLD_DATA['009'])
  const { signIn, store, mock, addRepo } = await startWithMock({ trustsNames: true }, { dataDir })
  expect(await signIn('1', 'admin')).toMatchObject(TAKEN)
  await linkUser(store, 'admin', {})
  const operator = await signIn('1', 'admin')
  expect(await rightOn(operator, 'admin/vault')).toBe('admin')

  addRepo('reader/notes')
  await linkUser(store, 'reader', { issuer: mock.issuer })
  expect(await rightOn(await signIn('2'), 'reader/notes')).toBe('admin')
  expect(await rightOn(operator, 'reader/notes')).toBeUndefined()
})

test('a code from another name’s request does not take a name that someone waits for', async () => {
  const { signIn, addRepo, store } = await startWithMock()
  addRepo('acme/secret')
  await signIn('boss', 'admin')
  const { code } = await signIn('clerk', 'acme')
  await expect(approveUser(store, 'admin', { code })).rejects.toThrow('who asked for acme')
  expect(await signIn('clerk', 'acme')).toMatchObject(WAITING)

  await approveUser(store, 'admin', { subject: 'clerk' })
  expect(await signIn('clerk', 'acme')).toMatchObject(OPERATOR)
})
