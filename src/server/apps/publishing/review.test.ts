import { afterAll, beforeEach, expect, test } from 'vitest'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { refusal, reviewOn } from '../../../../test-support/review.ts'
import { MAX_SUBMISSIONS } from './submissions.ts'

const oriel = await startTestRegistry(afterAll)
const { operator, member, changeApp, setPolicy, publish, approve, ...read } = reviewOn(oriel)
const { waiting, versionOf, lastNotice, historyOf } = read

const MORE = { version: '2.0.0', permissions: ['identity'] }
const ATLAS = '/repos/maintainer/atlas/apps'

async function publishApproved(key) {
  await publish(key, { version: '1.0.0' })
  await approve(key)
}

beforeEach(() => setPolicy('review'))

test('the policy takes its two fields, and records only what changed', async () => {
  for (const change of [{}, { publishing: 'closed' }, { other: true }])
    expect((await operator.patch('/admin/policy', change)).status).toBe(400)
  await operator.patch('/admin/policy', { publishing: 'review', userApps: true })
  expect((await member.get('/policy')).body).toEqual({ publishing: 'review', userApps: true })
  const { entries } = (await operator.get('/admin/audit?action=policy.changed')).body
  expect(entries.map(({ details }) => details)).toEqual([{ publishing: 'review' }])
})

test('a new app is in no list until it is approved, and both sides are told', async () => {
  const sent = await publish('fresh', { version: '1.0.0' })
  expect(sent).toMatchObject({ status: 202, body: { isWaiting: true } })
  expect((await publish('fresh', { version: '1.0.0' })).body.app).toEqual(sent.body.app)
  expect((await member.get('/apps?q=fresh')).body.apps).toEqual([])
  expect((await operator.put(`${ATLAS}/fresh`)).status).toBe(404)
  expect((await lastNotice(operator)).title).toBe('fresh 1.0.0 waits for review')

  expect((await approve('fresh')).status).toBe(200)
  expect((await member.get('/apps?q=fresh')).body.apps).toMatchObject([
    { publisher: 'contributor' },
  ])
  expect((await lastNotice(member)).title).toBe('fresh 1.0.0 was approved')
  expect((await publish('fresh', { version: '1.0.0' })).status).toBe(200)
  expect(await historyOf('fresh')).toEqual([
    'contributor app.submitted',
    'maintainer app.approved',
    'contributor app.published',
  ])
})

test('an approval is of the revision that was read, and is no admin’s consent', async () => {
  await publishApproved('growing')
  await operator.put(`${ATLAS}/growing`)
  await publish('growing', MORE)
  const { revision, update } = await waiting('growing')
  expect(update).toMatchObject({ from: '1.0.0', demands: [{ kind: 'permission' }] })

  const later = await publish('growing', { ...MORE, version: '2.1.0' })
  expect(later.body.superseded).toBe('2.0.0')
  expect((await changeApp('growing', { approved: true, revision })).status).toBe(409)
  expect(await versionOf('growing')).toBe('1.0.0')

  await changeApp('growing', { approved: true, revision: later.body.app.revision })
  const installed = (await operator.get(ATLAS)).body.apps.find(({ key }) => key === 'growing')
  expect(installed).toMatchObject({ version: '1.0.0', update: { app: { version: '2.1.0' } } })
})

test('what waits ends by a rejection, a withdrawal, or an update that asks for no more', async () => {
  await publishApproved('modest')
  await publish('modest', MORE)
  await changeApp('modest', { approved: false, reason: 'It needs no names.' })
  expect((await lastNotice(member)).body).toBe('maintainer rejected it: It needs no names.')
  expect((await approve('modest')).status).toBe(404)

  await publish('modest', MORE)
  expect((await member.get('/me/submissions')).body.submissions).toHaveLength(1)
  expect((await operator.get('/me/submissions')).body.submissions).toEqual([])
  expect((await member.delete('/me/submissions/modest')).status).toBe(204)
  expect(await waiting('modest')).toBeUndefined()
  expect(await historyOf('modest')).toContain('contributor submission.withdrawn')

  await publish('modest', MORE)
  expect(await publish('modest', { version: '1.1.0' })).toMatchObject({
    status: 200,
    body: { isWaiting: false, superseded: '2.0.0' },
  })
  expect([await waiting('modest'), await versionOf('modest')]).toEqual([undefined, '1.1.0'])
})

test('a removed app is new again, and a change of policy approves nothing', async () => {
  await publishApproved('again')
  await member.delete('/apps/again')
  expect((await publish('again')).status).toBe(202)
  await setPolicy('open')
  expect(await versionOf('again')).toBeUndefined()

  await setPolicy('operator')
  expect(await publish('again')).toMatchObject(refusal(403, 'policy here is "operator"'))
  expect(await member.post('/packages', 'no archive')).toMatchObject(refusal(403, 'policy'))
  expect(await member.post('/releases', { download: 'x' })).toMatchObject(refusal(403, 'policy'))
  expect((await publish('official', {}, operator)).status).toBe(201)
  expect((await approve('again')).status).toBe(200)
})

test('a blocked key is closed to its publisher, even after an operator has removed the app', async () => {
  await publishApproved('rogue')
  await publish('rogue', MORE)
  await changeApp('rogue', { blocked: true })
  const blocked = refusal(403, 'has blocked "rogue"')
  expect(await publish('rogue')).toMatchObject(blocked)
  expect(await member.delete('/apps/rogue')).toMatchObject(blocked)
  expect(await member.get('/apps/rogue/credentials')).toMatchObject(blocked)
  expect(await approve('rogue')).toMatchObject(refusal(409, 'blocked'))

  const mended = await publish('rogue', { version: '1.0.1' }, operator)
  expect(mended).toMatchObject({ status: 200, body: { app: { hidden: expect.any(String) } } })
  expect((await member.get('/apps?q=rogue')).body.apps).toEqual([])
  expect((await operator.delete('/apps/rogue')).status).toBe(204)
  expect(await publish('rogue')).toMatchObject(blocked)
})

test('a key that is handed on leaves its former publisher nothing', async () => {
  await publishApproved('handed')
  await publish('handed', MORE)
  const known = (await member.post('/apps/handed/credentials/signing-secret')).body
  expect(await changeApp('handed', { publisher: 'nobody' })).toMatchObject(
    refusal(400, 'no account'),
  )
  await changeApp('handed', { publisher: 'maintainer' })

  expect(await publish('handed')).toMatchObject(refusal(403, 'another publisher'))
  expect(await waiting('handed')).toBeUndefined()
  const { signingSecret, previousSecretExpiresAt } = (
    await operator.get('/apps/handed/credentials')
  ).body
  expect([signingSecret === known.signingSecret, previousSecretExpiresAt]).toEqual([
    false,
    undefined,
  ])
  expect((await lastNotice(member)).title).toBe('You no longer publish "handed"')
  expect((await historyOf('handed')).slice(-2)).toEqual([
    'contributor app.secret-replaced',
    'maintainer app.transferred',
  ])
})

test('without user apps, none loads or can be enabled, and they return afterwards', async () => {
  const assets = [{ type: 'style', url: 'https://theme.example/theme.css' }]
  for (const key of ['theme', 'other-theme']) await publish(key, { modules: [], assets }, operator)
  await member.put('/me/apps/theme')
  const loads = async () => [
    JSON.stringify((await member.get('/me/assets')).body).includes('theme.example'),
    (await (await member.fetch('/')).text()).includes('theme.example'),
  ]

  await operator.patch('/admin/policy', { userApps: false })
  expect(await loads()).toEqual([false, false])
  expect(await member.put('/me/apps/other-theme')).toMatchObject(refusal(403, 'user apps off'))
  await operator.patch('/admin/policy', { userApps: true })
  expect(await loads()).toEqual([true, true])
})

test('a publisher has a limit of waiting apps, which cannot be approved once they are disabled', async () => {
  for (let count = 0; count < MAX_SUBMISSIONS; count++) await publish(`many-${count}`)
  expect(await publish('too-many')).toMatchObject(refusal(409, 'limit of 20'))
  expect((await publish('many-0', MORE)).status).toBe(202)

  await operator.patch('/admin/users/contributor', { disabled: true })
  expect(await approve('many-0')).toMatchObject(refusal(409, 'disabled'))
  expect((await waiting('many-0')).obstacle).toContain('disabled')
  expect(await changeApp('official', { publisher: 'contributor' })).toMatchObject(
    refusal(400, 'disabled'),
  )
})
