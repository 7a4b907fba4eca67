import { page as module } from '../test-support/connect-app.ts'
import { frameOf, test } from './support/connect.ts'
import { ATLAS, expect, wrapperOf } from './support/fixtures.ts'

test.use({ hasExamples: false })

const modules = {
  webPanels: [module('panel', '/main'), module('second', '/main')],
  generalPages: [module('form', '/main')],
}

for (const [client, name] of [
  ['ours', 'Oriel’s all.js'],
  ['atlassian', 'Atlassian’s client'],
]) {
  test(`AP works through ${name}`, async ({ page, connect, oriel }) => {
    const app = await connect.add('a', { client, modules, scopes: ['repository'] })
    await page.goto(`${ATLAS}?own=1`)
    const [frame, second] = [await frameOf(page, 'a/panel'), await frameOf(page, 'a/second')]
    const iframe = wrapperOf(page, 'a/panel').locator('iframe')
    const listen = (where) =>
      where.evaluate(() => {
        window.heard = []
        for (const name of ['ping', 'flag.action', 'flag.close', 'dialog.close'])
          AP.events.on(name, (...args) => heard.push([name, ...args]))
      })
    const heardIn = (where) => expect.poll(() => where.evaluate(() => heard))
    await Promise.all([listen(frame), listen(second)])

    await frame.evaluate(() => content.setAttribute('style', 'height: 250px'))
    await expect(iframe).toHaveCSS('height', '250px')
    await frame.evaluate(() => AP.resize('100%', '333px'))
    await expect(iframe).toHaveCSS('height', '333px')
    expect(await frame.evaluate(() => new Promise((done) => AP.getLocation(done)))).toBe(
      `${oriel.url}${ATLAS}?own=1`,
    )
    const context = await frame.evaluate(() => AP.context.getContext())
    expect(Object.keys(context)).toEqual(['repository', 'app'])
    const token = await frame.evaluate(() => AP.context.getToken())
    expect(JSON.parse(Buffer.from(token.split('.')[1], 'base64url'))).toMatchObject({
      iss: app.tenant().clientKey,
      qsh: 'context-qsh',
    })

    const request = (url) =>
      frame.evaluate((url) => AP.request(url).catch((failure) => failure), url)
    expect(JSON.parse((await request(`/2.0/repositories${ATLAS}`)).body).name).toBe('atlas')
    expect(await request('/2.0/user')).toMatchObject({
      xhr: { status: 403 },
      err: expect.stringContaining('lacks the scope'),
    })

    await frame.evaluate(() => AP.events.emit('ping', 1, { two: 2 }))
    for (const where of [frame, second]) await heardIn(where).toEqual([['ping', 1, { two: 2 }]])

    const toast = page.locator('.oriel-toast')
    await frame.evaluate(() => {
      heard.length = 0
      AP.flag.create({
        title: 'Saved',
        body: '<i>all</i>',
        type: 'success',
        actions: { u: 'Undo' },
      })
    })
    await expect(toast).toContainText('a appSaved: <i>all</i>')
    await toast.getByRole('button', { name: 'Undo' }).click()
    await heardIn(frame).toMatchObject([
      ['flag.action', { actionIdentifier: 'u' }],
      ['flag.close', {}],
    ])
    await frame.evaluate(() => {
      heard.length = 0
      AP.require('messages', (messages) => {
        window.shown = messages.error('Failed', 'Badly')
      })
    })
    await expect(toast).toHaveAttribute('data-tone', 'error')
    await frame.evaluate(() => AP.messages.clear(shown))
    await expect(toast).toHaveCount(0)

    await second.evaluate(() => {
      heard.length = 0
      AP.dialog.create({ key: 'form', header: 'Edit', chrome: true, customData: { id: 7 } })
    })
    const dialog = await frameOf(page, 'a/form')
    const submit = page
      .getByRole('dialog', { name: 'Edit' })
      .getByRole('button', { name: 'Submit' })
    await dialog.evaluate(() => AP.dialog.getButton('submit').disable())
    await expect(submit).toBeDisabled()
    await dialog.evaluate(async () => {
      const data = await new Promise((done) => AP.dialog.getCustomData(done))
      AP.events.on('dialog.submit', () => AP.dialog.close(data))
      AP.dialog.disableCloseOnSubmit()
      AP.dialog.getButton('submit').enable()
    })
    await submit.click()
    await heardIn(second).toEqual([['dialog.close', { id: 7 }]])
    await expect(page.getByRole('dialog')).toHaveCount(0)
  })
}

test('all.js writes properties, and is harmless twice or outside a frame', async ({
  page,
  connect,
  oriel,
  sites,
  signIn,
}) => {
  const script = `<script src="${oriel.url}/atlassian-connect/all.js"></script>`
  const app = await connect.add('a')
  app.at('/main', `${script}<script>first = AP</script>${script}<p id="content">Twice</p>`)
  await signIn('maintainer')
  await page.goto(`${ATLAS}/apps/a/main`)
  const frame = await frameOf(page, 'a/main')
  expect(await frame.evaluate(() => first === AP)).toBe(true)
  const stored = await frame.evaluate(async (url) => {
    await AP.request({ url, type: 'PUT', data: JSON.stringify({ on: true }) })
    return new Promise((success) => AP.request({ url, success }))
  }, `/2.0/repositories${ATLAS}/properties/a/flag`)
  expect(stored).toEqual({ on: true })
  const failure = await frame.evaluate(
    () => new Promise((error) => AP.request({ url: '/api/v1/tokens', error })),
  )
  expect(failure.responseText).toContain('only this host’s /2.0 API')

  await page.goto(sites.serve('alone/page', script))
  expect(await page.evaluate(() => AP.flag.create({ title: 'Unseen' })._cls)).toBe('create')
})
