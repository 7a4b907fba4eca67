import {
  ATLAS,
  expect,
  guestOf,
  heard,
  openTab,
  tabLink,
  test,
  wrapperOf,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

test('each kind of bad call gets its own code', async ({ page, apps, signIn }) => {
  await apps.add('a')
  await signIn('maintainer')
  const guest = await openTab(page, 'a')

  const codes = await guest.evaluate(async () => {
    const cycle = {}
    cycle.self = cycle
    let bomb = ['x']
    for (let level = 0; level < 40; level++) bomb = [bomb, bomb]
    await host.storage.set('big', 'x'.repeat(900_000))
    return {
      unknown: await codeOf(host.teleport()),
      inherited: await codeOf(host.storage.constructorOf()),
      type: await codeOf(host.toast({ message: 7 })),
      infinite: await codeOf(host.setHeight(Number.POSITIVE_INFINITY)),
      uncloneable: await codeOf(host.broadcast('x', () => {})),
      cycle: await codeOf(host.broadcast('x', cycle)),
      bomb: await codeOf(host.broadcast('x', bomb)),
      large: await codeOf(host.broadcast('x', 'é'.repeat(600_000))),
      permission: await codeOf(host.request('/repos/maintainer/atlas')),
      quota: await codeOf(host.storage.set('more', 'x'.repeat(200_000))),
      message: await host.toast({}).catch(({ message }) => message),
    }
  })
  expect(codes).toEqual({
    unknown: 'unknown-method',
    inherited: 'unknown-method',
    type: 'invalid-argument',
    infinite: 'invalid-argument',
    uncloneable: 'invalid-argument',
    cycle: 'invalid-argument',
    bomb: 'too-large',
    large: 'too-large',
    permission: 'permission-denied',
    quota: 'quota-exceeded',
    message: 'toast: toast.message must be of type string.',
  })
})

test('a flood is refused, and leaves the page and other apps alone', async ({ page, apps }) => {
  await apps.add('loud', { modules: [{ type: 'panel' }] })
  await apps.add('calm', { modules: [{ type: 'panel' }] })
  await page.goto(ATLAS)
  const [loud, calm] = [await guestOf(page, 'loud/main'), await guestOf(page, 'calm/main')]

  const codes = await loud.evaluate(() =>
    Promise.all(Array.from({ length: 2000 }, () => codeOf(host.toast({ message: 'Look' })))),
  )
  expect(new Set(codes)).toEqual(new Set(['ok', 'rate-limited']))
  expect(await page.getByText('Look', { exact: true }).count()).toBeLessThanOrEqual(3)
  expect(await calm.evaluate(() => codeOf(host.toast({ message: 'Calm' })))).toBe('ok')
})

test('a hidden frame can neither ask nor navigate', async ({ page, apps }) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  await tabLink(page, 'Overview').click()

  const codes = await guest.evaluate(() =>
    Promise.all(
      [
        host.confirm({ title: 'Sure?' }),
        host.pick({ title: 'Which?', items: [{ value: 'a', label: 'A' }] }),
        host.openDialog({ title: 'Edit', url: 'main' }),
        host.navigate('/'),
        host.setRoute('/away'),
      ].map(codeOf),
    ),
  )
  expect(codes).toEqual(Array(5).fill('hidden'))
  await expect(page).toHaveURL(ATLAS)
})

test('a greeting from another window is ignored, even on the app’s own origin', async ({
  page,
  apps,
  sites,
  oriel,
}) => {
  const inner = sites.serve(
    'a/inner',
    `<script src="${oriel.url}/sdk/v1.js"></script><script>
      window.parent = top
      addEventListener('message', () => { window.answered = true })
      Oriel.connect({ timeout: 1000 }).catch(({ code }) => { window.failure = code })
    </script>`,
  )
  await apps.add('a', { modules: [{ page: apps.guestPage(`<iframe src="${inner}"></iframe>`) }] })
  const guest = await openTab(page, 'a')
  await guest.waitForFunction(() => frames[0].failure)

  expect(await guest.evaluate(() => [frames[0].failure, frames[0].answered])).toEqual([
    'timeout',
    undefined,
  ])
  expect(await guest.evaluate(() => codeOf(host.getContext()))).toBe('ok')
})

test('a guest that names its hosts connects to no other', async ({ page, apps }) => {
  await apps.add('a', {
    modules: [{ page: apps.guestPage('', { hosts: ['https://forge.example'], timeout: 500 }) }],
  })
  await page.goto(`${ATLAS}/apps/a/main`)
  const guest = await (
    await wrapperOf(page, 'a/main').locator('iframe').elementHandle()
  ).contentFrame()
  expect(await (await guest.waitForFunction(() => window.failure)).jsonValue()).toBe('timeout')
})

test('an app’s frames hear each other, set each other’s badges, and reach no other app', async ({
  page,
  apps,
}) => {
  const panel = { type: 'panel' }
  await apps.add('team', { modules: [{}, { key: 'one', ...panel }, { key: 'two', ...panel }] })
  await apps.add('spy', { modules: [panel] })
  await page.goto(ATLAS)
  const [one, two, spy] = await Promise.all(
    ['team/one', 'team/two', 'spy/main'].map((id) => guestOf(page, id)),
  )

  await one.evaluate(() => host.broadcast('saved', { id: 1 }))
  await expect
    .poll(() => heard(two, 'message'))
    .toEqual([{ name: 'saved', data: { id: 1 }, module: 'one' }])
  for (const guest of [one, spy]) {
    await guest.evaluate(() => host.getContext())
    expect(await heard(guest, 'message')).toEqual([])
  }

  await one.evaluate(() => host.setBadge(12, { module: 'main' }))
  await expect(tabLink(page, 'team')).toHaveText('team12')
  expect(await spy.evaluate(() => codeOf(host.setBadge(1, { module: 'one' })))).toBe('not-found')
  await one.evaluate(() => host.setBadge(null, { module: 'main' }))
  await expect(tabLink(page, 'team')).toHaveText('team')
})

test('calls made before the handshake has ended arrive in order', async ({ page, apps }) => {
  const script = `<script type="module">
    const early = await Oriel.connect()
    window.routes = await Promise.all([early.setRoute('/1'), early.setRoute('/2')])
  </script>`
  await apps.add('a', { modules: [{ page: apps.guestPage() + script }] })
  const guest = await openTab(page, 'a')

  await expect.poll(() => guest.evaluate(() => window.routes)).toEqual(['/1', '/2'])
  await expect(page).toHaveURL(/\/2$/)
})
