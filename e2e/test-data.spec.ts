import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startDevServer } from '../src/testing/dev-server.ts'
import { createPreview } from '../src/testing/preview.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, guestOf, heard, test } from './support/fixtures.ts'

const describeApp = (url) =>
  JSON.stringify({
    key: 'ci',
    name: 'Builds',
    modules: [
      { type: 'tab', on: 'repo', key: 'main', label: 'Builds', url: './' },
      { type: 'tab', on: 'repo', key: 'setup', label: 'Setup', url: './', location: 'configure' },
    ],
    settings: [
      { key: 'branch', label: 'Branch', type: 'text', default: 'main' },
      { key: 'apiKey', label: 'API key', type: 'secret', required: true },
    ],
    remotes: { ci: { url, headers: { Authorization: 'Bearer {settings.apiKey}' } } },
  })

const GUEST = `<!doctype html><html lang="en"><title>Guest</title>
  <script>${readFileSync('dist/web/sdk/v1.js', 'utf8')}</script>
  <script>
    window.events = []
    window.codeOf = (call) => call.then(() => 'ok', (error) => error.code)
    Oriel.connect().then((host) => {
      host.on('storage', (change) => events.push(['storage', change]))
      Object.assign(window, { host, firstContext: host.context })
    })
  </script>`

test('a test’s storage, settings and stubs are seeded, last until it ends, and reach no other', async ({
  page,
  browser,
  sites,
  onEnd,
}) => {
  const folder = scratchFolder(onEnd)
  sites.serve('service/v1/me', 'It is s3cret-value.')
  writeFileSync(join(folder, 'oriel-app.json'), describeApp(`${sites.origin('service')}/v1/`))
  writeFileSync(join(folder, 'index.html'), GUEST)
  const { url, stop } = await startDevServer(folder, {})
  onEnd(stop)
  const oriel = createPreview(page, url)

  await oriel.open({
    settings: { branch: 'next', apiKey: 's3cret-value' },
    storage: { pinned: [7] },
    viewerStorage: { seen: true },
    remotes: { ci: { builds: { body: [1] }, 'builds?page=9': { status: 404 } } },
  })
  let guest = await guestOf(page, 'ci/main')
  await guest.evaluate(() => host.storage.set('own', 1))
  await oriel.seed({ settings: { branch: 'live' }, storage: { pinned: null } })
  await expect.poll(() => guest.evaluate(() => host.context.settings)).toEqual({ branch: 'live' })
  expect(await heard(guest, 'storage')).toEqual([{ key: 'pinned', scope: 'shared' }])
  await expect(oriel.seed({ settings: { typo: 1 } })).rejects.toThrow('no setting "typo"')
  await expect(oriel.seed({ remotes: { ci: { '../up': {} } } })).rejects.toThrow('must stay under')

  await oriel.open({ module: 'setup' })
  guest = await guestOf(page, 'ci/setup')
  await expect(page.getByRole('list', { name: 'Modules' })).not.toContainText(/hidden|only/)
  expect(
    await guest.evaluate(async () => [
      firstContext.settings,
      await host.storage.keys(),
      await host.storage.get('seen', { scope: 'viewer' }),
      await host.remote('ci', 'builds?page=2'),
      (await host.remote('ci', 'builds?page=9')).status,
      await codeOf(host.remote('ci', 'me')),
    ]),
  ).toEqual([
    { branch: 'live' },
    ['own'],
    true,
    { status: 200, headers: { 'content-type': 'application/json' }, body: '[1]' },
    404,
    'unreachable',
  ])
  expect(sites.requests()).toEqual([])

  await page.getByLabel('With no stub, call').check()
  const { body } = await guest.evaluate(() => host.remote('ci', 'me'))
  expect(body).toMatch(/^It is /)
  expect(sites.requests()[0].headers.authorization).toBe('Bearer s3cret-value')
  expect(page.url() + body + (await page.content())).not.toContain('s3cret')

  const next = await browser.newPage()
  onEnd(() => next.close())
  await createPreview(next, url).open({ module: 'setup', viewer: 'read' })
  await expect(next.getByRole('list', { name: 'Modules' })).toContainText('only in the preview')
  guest = await guestOf(next, 'ci/setup')
  expect(
    await guest.evaluate(async () => [
      firstContext.canWrite,
      firstContext.settings,
      await host.storage.keys(),
      await codeOf(host.remote('ci', 'builds')),
    ]),
  ).toEqual([false, { branch: 'main' }, [], 'forbidden'])
})

test('a running Oriel’s preview takes test values and stubs, keeps them, and calls no remote', async ({
  page,
  context,
  oriel,
  sites,
  signIn,
}) => {
  const origin = sites.origin('service')
  sites.serve('draft/', GUEST)
  const source = sites.serve('draft/oriel-app.json', describeApp(`${origin}/v1/`))
  async function preview(tab) {
    await tab.goto(`/-/preview?source=${source}`)
    await tab.getByRole('button', { name: 'Preview' }).click()
    return guestOf(tab, 'ci/main')
  }
  await signIn('maintainer')
  let guest = await preview(page)
  const codes = () =>
    guest.evaluate(() =>
      Promise.all(
        [['other'], ['ci', '../up'], ['ci', 'builds', { method: 'POST' }], ['ci', 'builds']].map(
          (call) => codeOf(host.remote(...call)),
        ),
      ),
    )
  expect(await codes()).toEqual([
    'not-found',
    'invalid-argument',
    'permission-denied',
    'not-configured',
  ])

  await page.getByLabel('Branch').fill('next')
  await page.getByLabel('API key').fill('s3cret-value')
  await page.getByRole('button', { name: 'Save settings' }).click()
  await expect.poll(() => guest.evaluate(() => host.context.settings)).toEqual({ branch: 'next' })
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('s3cret')
  await expect(guest.evaluate(() => host.remote('ci', 'builds'))).rejects.toThrow(
    'Add {"ci":{"builds":{"body":"…"}}} under “Remotes”',
  )
  await page.getByLabel('Stubbed answers').fill('{ "ci": { "*": { "staus": 500 } } }')
  await page.getByRole('button', { name: 'Save stubs' }).click()
  await expect(page.getByRole('alert')).toContainText('wrong at "ci" › "*" › "staus"')
  await expectAccessible(page)
  await page.getByLabel('Stubbed answers').fill('{ "ci": { "*": { "body": "Any" } } }')
  await page.getByRole('button', { name: 'Save stubs' }).click()
  await guest.evaluate(() => host.storage.set('k', 1))

  const first = guest
  const second = await context.newPage()
  guest = await preview(second)
  expect(
    await guest.evaluate(async () => [
      firstContext.settings,
      await host.storage.get('k'),
      (await host.remote('ci', 'builds')).body,
    ]),
  ).toEqual([{ branch: 'next' }, 1, 'Any'])
  await second.getByRole('button', { name: 'Reset all' }).click()
  await expect.poll(() => heard(first, 'storage')).toEqual([{ key: 'k', scope: 'shared' }])
  await expect.poll(() => first.evaluate(() => host.context.settings)).toEqual({ branch: 'main' })

  await expect(page.getByLabel('With no stub, call')).toHaveCount(0)
  const call = { name: 'ci', origin, settings: {} }
  expect((await oriel.maintainer.post('/preview/remote', call)).status).toBe(403)
  expect(sites.requests(origin)).toEqual([])
})
