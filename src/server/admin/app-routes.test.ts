import { afterAll, expect, test } from 'vitest'
import { DESK_ORIGIN, deskApp } from '../../../test-support/desk.ts'
import { startDesk } from '../../../test-support/desk-registry.ts'
import { tabApp } from '../../../test-support/registry.ts'
import { SETTINGS } from '../../../test-support/remotes.ts'
import { setWithdrawn } from '../apps/publishing/withdrawal.ts'

const desk = await startDesk(afterAll)
const { operator, author, deps } = desk
const change = (key, body) => operator.patch(`/admin/apps/${key}`, body)

test('the list has apps in every state, and is searched, filtered and paged', async () => {
  const icon = 'https://quince.example/icon.svg'
  for (const state of ['blocked', 'listed', 'removed', 'withdrawn'])
    await desk.publish(tabApp(`is-${state}`, { name: `Quince ${state}`, icon }))
  await change('is-blocked', { blocked: true })
  await author.delete('/apps/is-removed')
  await setWithdrawn(deps, 'is-withdrawn', true)
  await operator.patch('/admin/policy', { publishing: 'review' })
  await desk.publish(tabApp('is-waiting', { name: 'Quince waiting', icon }))
  await operator.patch('/admin/policy', { publishing: 'open' })

  const list = async (query) => (await operator.get(`/admin/apps?${query}`)).body
  const states = async (query) => (await list(query)).apps.map(({ state }) => state)
  expect(await states('q=AUTHOR')).toEqual(['blocked', 'listed', 'removed', 'waiting', 'withdrawn'])
  expect(await states('q=quin')).toEqual(['blocked', 'listed', 'waiting', 'withdrawn'])
  const withIcons = (await list('q=quin')).apps.filter((app) => app.icon)
  expect(withIcons).toMatchObject([{ key: 'is-listed', icon }])
  expect(await states('q=%25')).toEqual([])
  expect(await states('state=blocked')).toEqual(['blocked'])
  expect(await list('q=author&limit=2&page=2')).toMatchObject({
    apps: [{ key: 'is-removed' }, { key: 'is-waiting', name: 'Quince waiting' }],
    next: 3,
  })

  expect((await change('is-waiting', { approved: true, everywhere: true })).body).toMatchObject({
    state: 'listed',
    waiting: false,
    everywhere: true,
  })
  expect((await change('is-listed', { publisher: 'operator' })).body.publisher).toBe('operator')
})

test('an app’s places say who enabled it and when, if that is known', async () => {
  await desk.publish(deskApp('placed'))
  await (await desk.page({ resource: 'old' })).enable('placed')
  await deps.store.updateTable('installations').set({ enabledBy: null, enabledAt: null }).execute()
  await (await desk.page({ sub: 'agent' })).enable('placed')
  const sales = await desk.page({ resource: 'sales' })
  await sales.enable('placed')
  await sales.disable('placed')

  expect((await operator.get('/admin/apps/placed')).body.installations).toBe(2)
  const places = async (page) =>
    (await operator.get(`/admin/apps/placed/installations?limit=1&page=${page}`)).body
  const known = { enabledBy: `${DESK_ORIGIN}/agent`, enabledAt: expect.any(String) }
  expect([await places(1), await places(2)]).toMatchObject([
    { installations: [{ kind: 'desk/inbox', target: 'support', ...known }], next: 2 },
    { installations: [{ target: 'old', enabledBy: null, enabledAt: null }], next: null },
  ])
})

test('the log has each real change to an installation, and no setting’s value', async () => {
  await desk.publish(deskApp('logged', { settings: SETTINGS, permissions: ['ticket:read'] }))
  const page = await desk.page()
  const path = '/resources/inbox/support/apps/logged'
  await page.enable('logged')
  await page.enable('logged')
  await page.put(`${path}/settings`, { project: 'quince', apiKey: 'hidden' })
  await page.put(`${path}/settings`, { project: 'quince' })
  await desk.publish(deskApp('logged', { settings: SETTINGS }))
  await page.enable('logged')
  await page.disable('logged')
  await page.disable('logged')
  await page.delete(`${path}?forget=true`)

  const { entries } = (await operator.get('/admin/audit?app=logged')).body
  expect(entries.filter(({ target }) => target === 'support').reverse()).toMatchObject([
    { action: 'app.enabled', details: { kind: 'desk/inbox' } },
    { action: 'app.configured', details: { settings: 'apiKey, project' } },
    { action: 'app.consented' },
    { action: 'app.disabled' },
    { action: 'app.disabled', details: { removed: true } },
  ])
  expect(JSON.stringify(entries)).not.toMatch(/quince|hidden/)
})

test.each([
  [{}, /needs "blocked"/],
  [{ hidden: true }, /hidden/],
  [{ everywhere: true, reason: 'Why' }, /reason: goes with/],
  [{ blocked: true, reason: 'x'.repeat(501) }, /reason/],
  [{ blocked: true }, /There is no app with the key "nothing"/],
])('a bad change is refused with its cause: %#', async (body, cause) => {
  expect((await change('nothing', body)).body.detail).toMatch(cause)
})
