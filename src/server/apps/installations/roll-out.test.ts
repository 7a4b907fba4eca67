import { afterAll, expect, test, vi } from 'vitest'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'

const { maintainer, contributor, deps } = await startTestRegistry(afterAll)
const [ATLAS, VAULT] = ['maintainer/atlas', 'maintainer/vault']

/** An app at version 1, enabled on both repositories. */
async function install(key) {
  const publish = async (version, fields = {}) =>
    (await maintainer.post('/apps', tabApp(key, { name: `v${version}`, ...fields }))).body.app
  const enable = (repo, body?) => maintainer.put(`/repos/${repo}/apps/${key}`, body)
  const runningOn = async (repo) =>
    (await maintainer.get(`/modules?resource=${repo}`)).body.modules.find(
      ({ app }) => app.key === key,
    )?.app.name
  const first = await publish(1)
  for (const repo of [ATLAS, VAULT]) await enable(repo)
  return {
    first,
    publish,
    enable,
    running: async () => [await runningOn(ATLAS), await runningOn(VAULT)],
    listed: async () =>
      (await maintainer.get(`/repos/${ATLAS}/apps?all=true`)).body.apps.find(
        (app) => app.key === key,
      ),
  }
}

test('an update that asks for more waits on each installation for its own admin', async () => {
  const { first, publish, enable, running, listed } = await install('more')
  await publish(2)
  expect(await running()).toEqual(['v2', 'v2'])

  await publish(3, { permissions: ['camera'] })
  expect(await running()).toEqual(['v2', 'v2'])
  expect(await listed()).toMatchObject({
    name: 'v2',
    permissions: [],
    update: { app: { name: 'v3' }, demands: [{ text: 'Ask the browser for the camera' }] },
  })
  expect((await contributor.put(`/repos/${ATLAS}/apps/more`)).status).toBe(403)
  await enable(ATLAS)
  expect(await running()).toEqual(['v3', 'v2'])
  expect((await listed()).update).toBeUndefined()

  await enable(VAULT)
  const held = deps.store.selectFrom('heldVersions').selectAll().where('appId', '=', first.id)
  expect(await held.execute()).toEqual([])
})

test('each update is compared with the version that runs, not the one before it', async () => {
  const { publish, enable, running } = await install('steps')
  await publish(2, { permissions: ['camera'] })
  await enable(ATLAS)
  await publish(3, { permissions: ['camera'] })
  expect(await running()).toEqual(['v3', 'v1'])
  await publish(4)
  expect(await running()).toEqual(['v4', 'v4'])
})

test('consent is to the version that was reviewed', async () => {
  const { publish, enable, running } = await install('swap')
  const { revision } = await publish(2, { permissions: ['fullscreen'] })
  await publish(3, { permissions: ['camera'] })

  expect((await enable(ATLAS, { revision })).body).toMatchObject({
    status: 409,
    detail: 'v3 has changed since you reviewed it.',
  })
  expect((await enable(ATLAS, '{')).status).toBe(400)
  expect(await running()).toEqual(['v1', 'v1'])
})

test('switching off and on keeps the held version, which is the one that hooks are told of', async () => {
  const { first, publish, enable, running } = await install('flip')
  await publish(2, { webhooks: [{ on: 'repo', event: '*', url: 'https://other.example/' }] })
  const onToggle = vi.spyOn(deps.hooks, 'onToggle')

  await maintainer.delete(`/repos/${ATLAS}/apps/flip`)
  await enable(ATLAS, { revision: first.revision })
  expect(await running()).toEqual(['v1', 'v1'])
  await maintainer.delete('/apps/flip')
  expect(onToggle.mock.calls.map(([, { app }]) => app.name)).toEqual(['v1', 'v1', 'v1', 'v1'])
})

test.each([
  ['newer', { hostVersion: { min: '99.0.0' } }, 'v2 needs Oriel 99.0.0 or later, and this is'],
  ['older', { hostVersion: { max: '0.0.1' } }, 'v2 needs Oriel 0.0.1 or earlier, and this is'],
  ['php', { runtime: 'php' }, 'v2 is written in PHP and does not run in a browser'],
])(
  'a version that cannot run here is held, and cannot be enabled: %s',
  async (key, fields, why) => {
    const { publish, running } = await install(key)
    await publish(2, fields)
    for (const target of [`repos/${ATLAS}`, 'accounts/maintainer']) {
      const { body } = await maintainer.put(`/${target}/apps/${key}`)
      expect(body).toMatchObject({ status: 422, detail: expect.stringContaining(why) })
    }
    expect(await running()).toEqual(['v1', 'v1'])
  },
)
