import { createRemoteJWKSet, jwtVerify } from 'jose'
import { ATLAS, expect, guestOf, openTab, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

const permissions = ['identity']
const answer = (page, name) =>
  page
    .getByRole('dialog', { name: 'Let a app know who you are?' })
    .getByRole('button', { name })
    .click()

test('with no cookies, an app learns its viewer once they agree, and is never asked again', async ({
  page,
  apps,
  sites,
  oriel,
  signIn,
}) => {
  await apps.add('a', { permissions, target: 'accounts/maintainer' })
  await signIn('maintainer')
  const guest = await openTab(page, 'a')
  const [viewer] = await Promise.all([
    guest.evaluate(() => host.getViewer()),
    answer(page, 'Allow'),
  ])
  expect(viewer.username).toBe('maintainer')

  const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', oriel.url))
  const verify = async ({ token }) =>
    (await jwtVerify(token, keys, { issuer: oriel.url, audience: 'a' })).payload
  const tokens = await guest.evaluate(() => Promise.all([host.getToken(), host.getToken()]))
  expect(await verify(tokens[0])).toMatchObject({
    sub: viewer.id,
    resource: 'maintainer/atlas',
    right: 'admin',
  })
  expect(tokens[1].token, 'each is made on demand, so none can be stale').not.toBe(tokens[0].token)
  expect(apps.loads('a')).toBe(1)

  await page.goto('/maintainer/vault/apps/a/main')
  const again = await (await guestOf(page, 'a/main')).evaluate(() => host.getToken())
  expect(await verify(again)).toMatchObject({ resource: 'maintainer/vault' })
  for (const { url, headers } of sites.requests()) {
    expect(url).toMatch(/\/main\?repo=maintainer\/\w+$/)
    expect(headers.cookie).toBeUndefined()
  }
})

test('a visitor who says no, or is signed out, stays unknown', async ({ page, apps, signIn }) => {
  await apps.add('a', { permissions })
  const ask = (guest) => guest.evaluate(() => codeOf(host.getViewer()))
  expect(await ask(await openTab(page, 'a'))).toBe('unauthenticated')

  await signIn('contributor')
  const guest = await openTab(page, 'a')
  expect((await Promise.all([ask(guest), answer(page, 'Cancel')]))[0]).toBe('permission-denied')
  expect(await ask(guest)).toBe('permission-denied')
})

test('agreement is taken back from the panel’s menu, or in settings', async ({
  page,
  apps,
  signIn,
}) => {
  await apps.add('a', { permissions, modules: [{ type: 'panel' }] })
  await signIn('contributor')
  const agree = async () => {
    await page.goto(ATLAS)
    const guest = await guestOf(page, 'a/main')
    await Promise.all([guest.evaluate(() => host.getViewer()), answer(page, 'Allow')])
    return guest
  }

  const guest = await agree()
  await page.getByRole('button', { name: 'Options for a' }).click()
  await page.getByRole('button', { name: 'Stop telling it who I am' }).click()
  await expect.poll(() => guest.evaluate(() => codeOf(host.getToken()))).toBe('permission-denied')

  await agree()
  await page.goto('/-/settings/identity')
  await page.getByRole('button', { name: /a app/ }).click()
  await expect(page.getByText('a app')).toHaveCount(0)
  await agree()
})
