import { expect, onTestFinished, test } from 'vitest'
import { startWithApp } from '../../../../test-support/bridge.ts'

const permissions = ['repo:read']

test('an app reads the repository that it is on, and nothing else that its viewer may', async () => {
  const { maintainer, at } = await startWithApp(onTestFinished, { permissions })
  const request = (path) => maintainer.get(at('request', { path }))
  expect((await request('/repos/maintainer/atlas/commits?limit=2')).body.commits).toHaveLength(2)

  for (const path of [
    '/repos/maintainer/vault',
    '/repos/maintainer/atlas/../vault',
    '/repos/maintainer/atlas/%2e%2e/vault',
    '/repos/maintainer/atlas%2F..%2Fvault',
    '/profiles/maintainer/repos',
    '//elsewhere.example/repos/maintainer/atlas',
    '/session',
    '/tokens',
  ])
    expect([path, (await request(path)).body.code]).toEqual([path, 'permission-denied'])
})

test('a profile’s app sees only what a stranger does', async () => {
  const modules = [
    { type: 'tab', on: 'profile', key: 'main', label: 'N', url: 'https://n.example/' },
  ]
  const { maintainer, at } = await startWithApp(
    onTestFinished,
    { permissions, modules },
    'maintainer',
  )

  const { body } = await maintainer.get(at('request', { path: '/profiles/maintainer/repos' }))
  expect(body.repos.map(({ name }) => name)).toEqual(['atlas'])
  expect((await maintainer.get(at('request', { path: '/repos/maintainer/vault' }))).status).toBe(
    404,
  )
})

test('the server checks the app’s permissions and the viewer’s rights itself', async () => {
  const { maintainer, contributor, at } = await startWithApp(onTestFinished, {}, 'maintainer/vault')
  const read = at('request', { path: '/repos/maintainer/vault' })

  expect((await maintainer.get(read)).body.code).toBe('permission-denied')
  expect((await maintainer.put(at('identity'))).body.code).toBe('permission-denied')
  expect((await contributor.get(read)).status).toBe(404)
})
