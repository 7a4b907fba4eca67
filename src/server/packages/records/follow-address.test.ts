import { expect, onTestFinished, test } from 'vitest'
import { archiveOf, fetchSite } from '../../../../test-support/packages.ts'
import { tabApp } from '../../../../test-support/registry.ts'
import { startTeamRegistry } from '../../../../test-support/team-registry.ts'

const modules = [{ type: 'tab', on: 'profile', key: 'main', label: 'Main', url: './' }]
const upload = (caller, version, permissions) =>
  caller.post(
    '/packages',
    archiveOf({
      'oriel-app.json': JSON.stringify(tabApp('notes', { modules, version, permissions })),
      'index.html': `Version ${version}`,
    }),
  )

test('listed, held and waiting versions follow a move, and other servers’ URLs stay', async () => {
  const before = await startTeamRegistry(onTestFinished, { prepare: undefined })
  await upload(before.member, '1.0.0', [])
  await before.member.put('/profiles/member/apps/notes')
  const { baseUrl } = (await upload(before.member, '2.0.0', ['identity'])).body.app
  const foreign = `https://other.example${new URL(baseUrl).pathname}`
  await before.member.post('/apps', tabApp('foreign', { modules, baseUrl: foreign }))
  await before.operator.patch('/admin/policy', { publishing: 'review' })
  await upload(before.member, '3.0.0', ['identity', 'repo:read'])
  await before.close()

  const { member, operator, port } = await startTeamRegistry(onTestFinished, {
    prepare: undefined,
    dataDir: before.dataDir,
    publicUrl: 'https://oriel.example.com',
    appsDomain: 'example-apps.net',
  })
  const [held] = (await member.get('/profiles/member/apps')).body.apps
  await operator.patch('/admin/apps/notes', { approved: true })
  const approved = (await member.get('/apps/notes')).body
  for (const [app, version] of [
    [held, '1.0.0'],
    [held.update.app, '2.0.0'],
    [approved, '3.0.0'],
  ]) {
    const [{ url }] = app.modules
    expect(url).toMatch(/^https:\/\/notes-\w+\.example-apps\.net\//)
    expect((await fetchSite(url, {}, port)).body).toContain(`Version ${version}`)
  }
  expect((await member.get('/apps/foreign')).body.baseUrl).toBe(foreign)
})
