import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { createClone } from '../../../../test-support/git.ts'
import { startedDuring } from '../../../../test-support/process.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'

const { maintainer, contributor, anonymous, dataDir } = await startTestRegistry(afterAll)

const createRepo = (name) => createClone(join(dataDir, 'repos', 'maintainer', name))

/** Enables an app with a tab for each condition, and gives a way to list the tabs shown. */
async function addTabs(repo, conditions) {
  const modules = Object.entries(conditions).map(([key, condition]) => ({
    ...tabApp(repo).modules[0],
    key,
    when: [condition],
  }))
  await maintainer.post('/apps', tabApp(repo, { modules }))
  await maintainer.put(`/repos/maintainer/${repo}/apps/${repo}`)
  return async (caller = maintainer) => {
    const { body } = await caller.get(`/modules?resource=maintainer/${repo}`)
    return body.modules.filter(({ app }) => app.key === repo).map(({ key }) => key)
  }
}
const hasFiles = (files) => ({ condition: 'has_files', params: { files } })

test('a tab follows the files of the default branch, and a warm page starts no git', async () => {
  const { commit, git } = createRepo('ship')
  commit({ README: 'Hi', 'Dockerfile/not-a-file': '' })
  const shown = await addTabs('ship', {
    docker: hasFiles({ Dockerfile: null }),
    docs: hasFiles({ 'docs/': null }),
    svn: hasFiles({ 'docs/svn/format': '4\n' }),
  })
  expect(await shown()).toEqual([])

  git('rm', '-r', 'Dockerfile')
  commit({ Dockerfile: 'FROM scratch', 'docs/svn/format': '4' })
  expect(await shown()).toEqual(['docker', 'docs'])
  commit({ 'docs/svn/format': '4\n' })
  git('pack-refs', '--all')
  const visit = async () => expect(await shown()).toEqual(['docker', 'docs', 'svn'])
  expect(await startedDuring(visit)).not.toEqual([])
  expect(await startedDuring(visit)).toEqual([])

  git('checkout', '-b', 'first/commit', 'HEAD~2')
  expect(await shown()).toEqual([])
  commit({ 'docs/index': '' })
  expect(await shown()).toEqual(['docs'])
})

test('conditions see the viewer and the repository', async () => {
  const equals = (target, value) => ({ condition: 'equals', target, params: { value } })
  const shown = await addTabs('atlas', {
    named: equals('repository.full_name', 'maintainer/atlas'),
    private: equals('repository.is_private', true),
    member: { condition: 'user_is_logged_in' },
    admin: { condition: 'has_permission', params: { permission: 'admin' } },
    owner: { condition: 'has_account_permission', params: { permission: 'admin' } },
  })
  expect(await shown(anonymous)).toEqual(['named'])
  expect(await shown(contributor)).toEqual(['named', 'member'])
  expect(await shown(maintainer)).toEqual(['named', 'member', 'admin', 'owner'])
})

test('an admin is told of the apps that recognize a repository, until they are added', async () => {
  const { commit } = createRepo('legacy')
  const path = '/repos/maintainer/legacy/suggested-apps'
  const suggested = async () =>
    (await maintainer.get(path)).body.suggestions.map(({ app, reasons }) => [app.key, ...reasons])
  const recognizes = [
    { description: 'Mercurial', files: { '.hg/': null } },
    { description: 'Loom 6', files: { '.bzr/branch/format': 'Loom 6\n' } },
    { description: 'Loom 7', files: { '.bzr/branch/format': 'Loom 7\n' } },
  ]
  await maintainer.post('/apps', tabApp('loom', { recognizes }))
  expect(await suggested()).toEqual([])

  commit({ '.hg': 'a file', '.bzr/branch/format': 'Loom 7\n' })
  expect(await suggested()).toEqual([['loom', 'Loom 7']])
  expect((await contributor.get('/repos/maintainer/atlas/suggested-apps')).status).toBe(403)
  await maintainer.put('/repos/maintainer/legacy/apps/loom')
  expect(await suggested()).toEqual([])
})
