import { expect, onTestFinished, test, vi } from 'vitest'
import { browserAfter, PASSWORD, startTeam } from '../../../../test-support/team.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'
import { signIn as signInDirectly } from './sign-in.ts'

const NEW_PASSWORD = 'harbour thistle engine'

async function start() {
  const team = await startTeam(onTestFinished, { trustedProxies: ['127.0.0.0/8'] })
  const signIn = (username, password = PASSWORD, from = '192.0.2.1') =>
    team.anonymous.post('/session', { username, password }, { 'x-forwarded-for': from })
  return { ...team, signIn }
}

/** Holds the clock by which attempts are earned back. */
function stopClock() {
  vi.useFakeTimers({ toFake: ['performance'], now: Date.now() })
  onTestFinished(() => void vi.useRealTimers())
}

async function countStatuses(times, attempt) {
  const counts = {}
  for (const { status } of await Promise.all(
    Array.from({ length: times }, (_, index) => attempt(index)),
  ))
    counts[status] = (counts[status] ?? 0) + 1
  return counts
}

test('the right password signs in, and no failure tells whether the account exists', async () => {
  const { signIn, url, deps } = await start()
  await deps.forge.ensureUser('passwordless')

  const browser = browserAfter(url, await signIn(' Operator '))
  expect((await browser.get('/session')).body.viewer.username).toBe('operator')

  for (const [username, password] of [
    ['operator', 'wrong'],
    ['operator', ''],
    ['nobody'],
    ['admin'],
    ['passwordless', ''],
  ]) {
    const { body, headers } = await signIn(username, password)
    expect(body).toMatchObject({ status: 401, detail: 'The username or password is wrong.' })
    expect(headers.get('set-cookie')).toBeNull()
  }
})

test('another site cannot sign anyone in', async () => {
  const { anonymous } = await start()
  const body = { username: 'operator', password: PASSWORD }
  for (const path of ['/session', '/setup', '/join', '/reset']) {
    for (const origin of ['http://other.example', 'null'])
      expect((await anonymous.post(path, body, { origin })).body.detail).toContain('Another site')
  }
})

test('a disabled account cannot sign in, and only its password shows that', async () => {
  const { signIn, deps } = await start()
  await deps.store.updateTable('accounts').set({ disabledAt: fromNow() }).execute()

  expect((await signIn('operator')).body.detail).toContain('disabled')
  expect((await signIn('operator', 'wrong')).status).toBe(401)
})

test.each(['operator', 'nobody'])(
  'failures at %s are limited, however parallel or spread',
  async (username) => {
    stopClock()
    const { signIn, join } = await start()
    await join('member')

    const guess = (index) =>
      signIn(index % 2 ? username : username.toUpperCase(), 'wrong', `192.0.2.${index}`)
    expect(await countStatuses(25, guess)).toEqual({ 401: 10, 429: 15 })
    const { status, headers } = await signIn(username)
    expect([status, headers.get('retry-after')]).toEqual([429, '60'])
    expect((await signIn('member')).status).toBe(200)

    vi.advanceTimersByTime(MINUTE)
    expect(await countStatuses(3, guess)).toEqual({ 401: 1, 429: 2 })
  },
)

test('failures from one address are limited, and successes do not count', async () => {
  stopClock()
  const { signIn } = await start()
  for (let count = 0; count < 12; count++) expect((await signIn('operator')).status).toBe(200)

  expect(await countStatuses(55, (index) => signIn(`user-${index}`))).toEqual({ 401: 50, 429: 5 })
  expect((await signIn('operator')).status).toBe(429)
  expect((await signIn('operator', PASSWORD, '192.0.2.2')).status).toBe(200)
})

test('a stranger cannot lock out a browser that has signed in, whose own failures are limited', async () => {
  stopClock()
  const { signIn, operator, join } = await start()
  const member = await join('member')
  await operator.delete('/session')
  await countStatuses(10, () => signIn('operator', 'wrong'))
  const signInAt = (browser, password) =>
    browser.post('/session', { username: 'operator', password })

  expect((await signInAt(member, PASSWORD)).status).toBe(429)
  expect((await signInAt(operator, PASSWORD)).status).toBe(200)
  expect(await countStatuses(11, () => signInAt(operator, 'wrong'))).toEqual({ 401: 10, 429: 1 })
})

test('changing a password needs the current one, and ends the other sessions', async () => {
  const { signIn, operator, anonymous, url } = await start()
  const other = browserAfter(url, await signIn('operator'))
  const change = (current, password, caller = operator) =>
    caller.put('/me/password', { current, password })

  expect((await change(PASSWORD, NEW_PASSWORD, anonymous)).status).toBe(401)
  expect((await change('wrong', NEW_PASSWORD)).body).toMatchObject({
    status: 403,
    field: 'current',
  })
  expect((await change(PASSWORD, 'short')).body).toMatchObject({ status: 400, field: 'password' })
  const browser = browserAfter(url, await change(PASSWORD, NEW_PASSWORD))

  expect((await browser.get('/session')).body.viewer.username).toBe('operator')
  expect((await other.get('/session')).body.viewer).toBeNull()
  expect((await signIn('operator')).status).toBe(401)
  expect((await signIn('operator', NEW_PASSWORD)).status).toBe(200)
  expect(await countStatuses(12, () => change('wrong', PASSWORD, browser))).toHaveProperty('429')
})

test('a password that changes while it is being checked opens no session', async () => {
  const { operator, deps } = await start()
  const changeMeanwhile = async () =>
    (await operator.put('/me/password', { current: PASSWORD, password: NEW_PASSWORD })).status ===
    200

  await expect(signInDirectly(deps, changeMeanwhile, 'operator', PASSWORD)).rejects.toThrow('wrong')
  expect(
    (await operator.post('/session', { username: 'operator', password: NEW_PASSWORD })).status,
  ).toBe(200)
})
