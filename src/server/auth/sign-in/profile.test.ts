import { expect, test } from 'vitest'
import { readProfile } from './profile.ts'

const email = 'ann@example.org'
const read = (idToken, userInfo = {}, claim = 'preferred_username') =>
  readProfile({ sub: '1', ...idToken }, async () => userInfo, claim)

test.each([
  ['Keycloak', { preferred_username: 'ann', email, email_verified: false }, {}, 'ann', false],
  ['Google', { email, email_verified: true }, {}, email, true],
  ['Cognito', { 'cognito:username': 'ann', email }, {}, 'ann', false],
  ['Cognito by email', { 'cognito:username': '1', email, email_verified: 'true' }, {}, email, true],
  ['Entra version 1', { upn: email }, {}, email, false],
  ['Entra with xms_edov', { email, xms_edov: true }, { email }, email, true],
  ['no word on verification', { email }, { email }, email, false],
  ['userinfo alone', { preferred_username: null }, { preferred_username: 'ann' }, 'ann', false],
  ['verification at userinfo', { email }, { email, email_verified: 'true' }, email, true],
  ['another’s address', { email }, { email: 'b@example.org', email_verified: true }, email, false],
  ['nothing', {}, {}, undefined, false],
])('the name from %s', async (_, idToken, userInfo, username, isVerifiedEmail) => {
  expect(await read(idToken, userInfo)).toMatchObject({ username, isVerifiedEmail })
})

test.each([
  [{ email, email_verified: false }, {}],
  [{ email, email_verified: 'false' }, {}],
  [{ email, xms_edov: false }, {}],
  [{ email }, { email, email_verified: 'false' }],
  [{}, { email, email_verified: false }],
])('an unverified address names nobody: %j, %j', async (idToken, userInfo) => {
  for (const claim of ['email', 'preferred_username'])
    await expect(read(idToken, userInfo, claim)).rejects.toMatchObject({
      failure: 'unverified-email',
    })
})

test('a claim that the operator chose has no fallback', async () => {
  expect((await read({ preferred_username: 'ann' }, {}, 'nickname')).username).toBeUndefined()
})

test('a description cannot steer a terminal, or fake a verified address', async () => {
  const name = 'Ann <boss@example.org>\x1b[8m\n'
  expect((await read({ preferred_username: 'ann', name, email })).description).toBe(
    'Ann boss@example.org[8m <ann@example.org> (not verified)',
  )
})
