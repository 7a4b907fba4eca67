import { expect } from './fixtures.ts'
import { goTo, hostPages, isolated, leaveFor, panelOf, windowAt } from './windows.ts'

/** Adds a panel that signs in without connecting, and the pages that its popups pass through. */
export async function addSignIn({ oriel, sites, apps }) {
  const sdk = `<script src="${oriel.url}/sdk/v1.js"></script>`
  const page = `${sdk}<script>
    window.outcomes = {}
    window.signIn = (name, url) => void Oriel.authorize(url).then(
      (result) => { outcomes[name] = result },
      (error) => { outcomes[name] = error.code },
    )
    // Under test every window has the focus. For a person, the popup has it until they come back.
    document.hasFocus = () => window.isBack
    window.polls = {}
    const send = fetch
    window.fetch = (url) => send(url).finally(() => { polls[url] = (polls[url] ?? 0) + 1 })
  </script>`
  await apps.add('signer', { modules: [{ type: 'panel', page }] })
  return {
    own: sites.serve('signer/own', '<h1>Choose a provider</h1>'),
    plain: sites.serve('provider/plain', '<h1>Your name</h1>'),
    strict: sites.serve('provider/strict', isolated('<h1>Your password</h1>')),
    callback: sites.serve(
      'signer/callback',
      `${sdk}<script>Oriel.finishAuthorization({ user: location.search.slice(1), mark: '✓' })</script>`,
    ),
  }
}

export async function startSignIn(browser, frame, name, url) {
  await frame.evaluate(([name, url]) => signIn(name, url), [name, url])
  return windowAt(browser, url)
}

export const expectOutcomes = (frame, outcomes) =>
  expect.poll(() => frame.evaluate(() => window.outcomes)).toEqual(outcomes)

/** Three sign-ins at once, in the shell and in a product's page, whose popups lose their opener. */
export async function authorizeJourney(browser, page, fixtures, { isPartitioned }) {
  const { own, plain, strict, callback } = await addSignIn(fixtures)
  const consent = `${fixtures.oriel.url}/-/sign-in`

  for (const url of hostPages(fixtures)) {
    await leaveFor(page, url)
    const frame = await panelOf(page, 'signer')
    const popups = {
      first: await startSignIn(browser, frame, 'first', `${strict}?first`),
      later: await startSignIn(browser, frame, 'later', own),
      viaOriel: await startSignIn(browser, frame, 'viaOriel', consent),
    }

    await popups.later.evaluate(() => {
      localStorage.shared = 'yes'
      // biome-ignore lint/suspicious/noDocumentCookie: this is how apps set one
      document.cookie = 'shared=yes; SameSite=None; Secure'
    })
    if (isPartitioned)
      expect(await frame.evaluate(() => [document.cookie, localStorage.length])).toEqual(['', 0])

    await goTo(popups.later, plain)
    await windowAt(browser, plain)
    for (const name of ['later', 'viaOriel']) {
      await goTo(popups[name], `${strict}?${name}`)
      await windowAt(browser, `${strict}?${name}`)
    }
    // Each popup now looks closed. A second look at the relay shows that the frame still waits.
    await expect
      .poll(() => frame.evaluate(() => Object.values(polls).filter((count) => count > 1).length))
      .toBe(3)
    await expectOutcomes(frame, {})

    const closed = await startSignIn(browser, frame, 'closed', consent)
    await closed.close()
    for (const name of ['viaOriel', 'first', 'later'])
      await goTo(popups[name], `${callback}?${name}`)
    await expectOutcomes(frame, {
      first: { user: 'first', mark: '✓' },
      later: { user: 'later', mark: '✓' },
      viaOriel: { user: 'viaOriel', mark: '✓' },
      closed: 'cancelled',
    })
    await expect.poll(() => Object.values(popups).every((popup) => popup.isClosed())).toBe(true)
  }

  const rows = await fixtures.oriel.deps.store.selectFrom('relayMessages').select('body').execute()
  expect(rows.map(({ body }) => atob(body).includes('user'))).toEqual(Array(6).fill(false))
}
