import { expect } from './fixtures.ts'
import { goTo, hostPages, isolated, leaveFor, panelOf, windowAt } from './windows.ts'

/** Runs in a frame or in its popup, and tries each way of sending the host's page to `url`. */
function tryToNavigateHost(url) {
  const frame = opener ?? window
  const follow = (tag, fields, action) => () =>
    frame.document.body
      .appendChild(Object.assign(frame.document.createElement(tag), fields))
      [action]()
  const attempts = [
    () => Object.assign(frame.top, { location: url }),
    () => Object.assign(frame.parent.location, { href: url }),
    () => frame.top.location.replace(url),
    () => frame.eval(`top.location = '${url}'`),
    () => frame.open(url, '_top'),
    () => frame.open(url, '_parent'),
    follow('a', { href: url, target: '_top' }, 'click'),
    follow('form', { action: url, target: '_top' }, 'submit'),
    // A browser that refuses the name opens a new window instead.
    () => {
      const named = open('', 'host')
      if (named === frame.top) named.location = url
      else named.close()
    },
  ]
  for (const attempt of attempts) {
    try {
      attempt()
    } catch {}
  }
}

export async function newWindowsJourney(browser, page, { oriel, sites, apps }) {
  const strict = sites.serve('strict/page', isolated('<h1>Strict</h1>'))
  const own = sites.serve('windows/popup', '<h1>Own</h1>')
  const elsewhere = sites.serve('elsewhere/page', '<h1>Elsewhere</h1>')
  const body = `<a href="${strict}?by=link" target="_blank">Link</a>
    <form action="${strict}" target="_blank"><input name="by" value="form"></form>`
  await apps.add('windows', { modules: [{ type: 'panel', page: body }] })

  for (const url of hostPages({ oriel, sites })) {
    await leaveFor(page, url)
    await page.evaluate(() => Object.assign(window, { name: 'host', isUntouched: true }).name)
    const frame = await panelOf(page, 'windows')
    const openers = {
      link: 'document.links[0].click()',
      form: 'document.forms[0].submit()',
      script: `void open('${strict}?by=script')`,
    }
    for (const [by, script] of Object.entries(openers)) {
      await frame.evaluate(script)
      const opened = await windowAt(browser, `${strict}?by=${by}`)
      expect(await opened.evaluate(() => document.body.textContent)).toBe('Strict')
      await opened.close()
    }

    await frame.evaluate((url) => void open(url), own)
    const popup = await windowAt(browser, own)
    for (const where of [frame, popup]) await where.evaluate(tryToNavigateHost, elsewhere)
    // This navigation starts after the attempts, so any of them would have shown by its end.
    await goTo(popup, strict)
    await (await windowAt(browser, strict)).close()
    expect(sites.requests(elsewhere)).toEqual([])
    expect(await page.evaluate(() => [location.href, window.isUntouched])).toEqual([url, true])
  }
}

const useModals = () => [alert('Hello') ?? null, confirm('Sure?'), prompt('Name?')]

export async function modalsJourney(page, { oriel, sites, apps }) {
  const modules = [{ type: 'panel', page: '<h1>Plain</h1>' }]
  await apps.add('quiet', { modules })
  await apps.add('asking', { modules, permissions: ['modals'] })
  const asked = []
  page.on('dialog', (dialog) => {
    asked.push(dialog.message())
    return dialog.accept(dialog.type() === 'prompt' ? 'Ada' : undefined)
  })

  for (const url of hostPages({ oriel, sites })) {
    await leaveFor(page, url)
    expect(await (await panelOf(page, 'quiet')).evaluate(useModals)).toEqual([null, false, null])
    expect(await (await panelOf(page, 'asking')).evaluate(useModals)).toEqual([null, true, 'Ada'])
    expect(asked.splice(0)).toEqual(['Hello', 'Sure?', 'Name?'])
  }
}
