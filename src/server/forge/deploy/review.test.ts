import { expect, onTestFinished, test } from 'vitest'
import { descriptorXml, startPushing } from '../../../../test-support/pushing.ts'
import { reviewOn } from '../../../../test-support/review.ts'

const TOOL = 'contributor/tool'
const ELSEWHERE = descriptorXml('tool', 'Moved', 'https://elsewhere.example/')

/** `contributor/tool` has deployed `tool`. Each push commits `files`, and gives git's output. */
async function startDeployed() {
  const started = await startPushing(onTestFinished)
  const { clone, asContributor } = started
  async function push(files, remote = asContributor(TOOL), ...options) {
    if (!files) clone.git('rm', 'bitbucket-app.xml')
    clone.commit(files ?? {})
    return (await clone.push(remote, 'main', ...options)).output
  }
  await push(descriptorXml('tool', 'First'), asContributor(TOOL), '-o', 'public')
  return { ...started, ...reviewOn(started), push }
}

test('a push is subject to the policy, unless the repository is an operator’s', async () => {
  const { push, setPolicy, approve, labelOf, historyOf, asMaintainer } = await startDeployed()
  await setPolicy('review')
  expect(await push(ELSEWHERE)).toContain('waits for an operator’s approval')
  expect(await labelOf('tool')).toBe('First')
  await approve('tool')
  expect(await labelOf('tool')).toBe('Moved')
  expect((await historyOf('tool')).slice(0, 2)).toEqual([
    'contributor app.published',
    'contributor app.submitted',
  ])

  await setPolicy('operator')
  expect(await push(descriptorXml('renamed'))).toContain('policy here is "operator"')
  expect(await labelOf('tool')).toBe('Moved')
  expect(await push({}, asMaintainer('maintainer/official'), '-o', 'public')).toContain(
    'renamed is deployed',
  )
})

test('nothing that is done to its repository changes or removes a blocked app', async () => {
  const { push, changeApp, labelOf, member } = await startDeployed()
  await changeApp('tool', { blocked: true })
  expect(await push(ELSEWHERE)).toContain('has blocked "tool"')
  expect(await push(undefined)).toContain('"tool" is not removed')
  expect((await member.delete(`/repos/${TOOL}`)).status).toBe(204)
  expect(await labelOf('tool')).toBeUndefined()
  await changeApp('tool', { blocked: false })
  expect(await labelOf('tool')).toBe('First')
})

test('a disabled account’s repository deploys nothing, and loses its app with the key', async () => {
  const { push, operator, changeApp, labelOf, onDisk } = await startDeployed()
  await operator.patch('/admin/users/contributor', { disabled: true })
  expect(await push(ELSEWHERE, onDisk(TOOL))).toContain('can hand the app’s key')

  await changeApp('tool', { publisher: 'maintainer' })
  await operator.patch('/admin/users/contributor', { disabled: false })
  expect(await push({}, onDisk(TOOL))).toContain('belongs to another publisher')
  await push(undefined, onDisk(TOOL))
  expect(await labelOf('tool')).toBe('First')
})
