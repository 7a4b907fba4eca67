import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { signIn } from '../../../../test-support/api.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'

test('the operator administers an owner’s folder until it has an account', async () => {
  const folder = scratchFolder(onTestFinished)
  createClone(join(folder, 'acme/secret')).commit({ 'README.md': 'Hello' })
  const registry = await startEmptyRegistry(onTestFinished, { repoFolders: [{ folder }] })
  const { maintainer: operator, contributor, url } = registry
  const rightOn = async (name) => (await operator.get(`/modules?resource=${name}`)).body.right
  await operator.post('/apps', tabApp('my-app'))

  expect((await operator.get('/profiles/acme/repos')).body.repos).toHaveLength(1)
  expect((await contributor.get('/profiles/acme/repos')).body.repos).toEqual([])
  for (const target of ['repos/acme/secret', 'accounts/acme']) {
    expect((await contributor.put(`/${target}/apps/my-app`)).status).toBeGreaterThan(400)
    expect((await operator.put(`/${target}/apps/my-app`)).status).toBe(200)
  }
  await operator.put('/repos/acme/secret/collaborators/contributor', { right: 'admin' })
  expect([await rightOn('acme'), await rightOn('contributor')]).toEqual(['admin', 'read'])

  await registry.deps.forge.ensureUser('acme')
  expect([await rightOn('acme'), await rightOn('acme/secret')]).toEqual(['read', undefined])
  for (const admin of [await signIn(url, 'acme'), contributor]) {
    const { apps } = (await admin.get('/repos/acme/secret/apps?all=true')).body
    expect(apps).toMatchObject([{ key: 'my-app', enabled: true }])
  }
})
