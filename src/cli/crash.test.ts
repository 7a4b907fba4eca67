import { expect, onTestFinished, test } from 'vitest'
import { signIn } from '../../test-support/api.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone, remotesFor } from '../../test-support/git.ts'
import { freePort, ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { descriptorXml } from '../../test-support/pushing.ts'
import { createGate, startSites } from '../../test-support/site.ts'
import { addListener, eventually } from '../../test-support/webhooks.ts'

test('after SIGKILL in a burst, every acknowledged change is there and is announced', async () => {
  const port = await freePort()
  const url = `http://localhost:${port}`
  const flags = ['--demo', '--port', `${port}`, '--data', scratchFolder(onTestFinished)]
  async function serve() {
    const server = startProgram(onTestFinished, [ORIEL_BIN, 'serve', ...flags])
    await server.printed(/running/)
    return server
  }
  const doomed = await serve()
  const admin = await signIn(url, 'maintainer')
  const remote = (await remotesFor(admin, url))('maintainer/tool')
  const clone = createClone(scratchFolder(onTestFinished))
  clone.commit(descriptorXml('tool', '0'))
  await clone.push(remote, 'main', '-o', 'public')

  // Both apps hang until the restart, so the kill finds deliveries in flight and waiting.
  const sites = await startSites(onTestFinished)
  const gate = createGate()
  const settings = { answer: gate.hold(''), target: 'repos/maintainer/tool' }
  const watcher = await addListener(admin, sites, 'watcher', settings)
  const toggled = await addListener(admin, sites, 'toggled', settings)
  const pushed = []
  let toggles = 0
  async function push() {
    const commit = clone.commit(descriptorXml('tool', `${pushed.length + 1}`))
    const { ok } = await clone.push(remote, 'main')
    return ok && pushed.push(commit)
  }
  async function toggle() {
    await admin[toggles % 2 ? 'put' : 'delete'](toggled.path)
    toggles += 1
    if (toggles === 40) void doomed.stop('SIGKILL')
    return true
  }
  async function repeat(step) {
    while (await step());
  }
  await push()
  await Promise.allSettled([repeat(push), repeat(toggle)])
  await doomed.exited
  gate.open()
  await serve()

  const { body: file } = await admin.get('/repos/maintainer/tool/files?path=bitbucket-app.xml')
  const { label } = (await admin.get('/apps/tool')).body.modules[0]
  expect(Number(label)).toBeGreaterThanOrEqual(pushed.length)
  expect(file.text).toContain(`label="${label}"`)
  await eventually(() =>
    watcher.payloads().flatMap(({ data }) => data.changes?.[0].commits.map(({ hash }) => hash)),
  ).toEqual(expect.arrayContaining(pushed))

  await eventually(async () => (await toggled.log())[0].state).toBe('delivered')
  const once = new Map(toggled.requests().map(({ headers, body }) => [headers['webhook-id'], body]))
  const heard = [...once.values()]
    .map((body) => JSON.parse(body).type)
    .filter((type) => type !== 'repo:push')
  const { apps } = (await admin.get('/repos/maintainer/tool/apps')).body
  expect(heard.length).toBeGreaterThan(toggles)
  expect(heard).toEqual(heard.map((_, index) => (index % 2 ? 'deactivate' : 'activate')))
  expect(apps.some(({ key }) => key === 'toggled')).toBe(heard.at(-1) === 'activate')
  expect(doomed.output()).not.toContain('oriel_token')
})
