// A page asks about its draft with `beforeunload`, which a sandbox silences. These ask instead.

/** Resolves to whether the viewer agrees to leave. Returns false if there is no draft to ask about. */
type Ask = () => false | Promise<boolean>

/** Asks before a link replaces this page. */
export function guardLinks(ask: Ask): void {
  window.navigation?.addEventListener('navigate', (event) => {
    const isLink =
      event.userInitiated && event.cancelable && event.downloadRequest === null && !event.formData
    const answer = isLink && !event.destination.sameDocument && ask()
    if (!answer) return
    event.preventDefault()
    void answer.then((agrees) => agrees && location.assign(event.destination.url))
  })
}

/**
 * Asks before Back returns the frame to an earlier page of the app. The host never hears of that
 * step, and a frame cannot cancel it. So a spare history entry is added, which Back leaves first.
 * Returns a function to call when a draft begins.
 */
export function guardBack(ask: Ask): () => void {
  const navigation: Navigation | undefined = window.navigation
  // `connect({ history: true })` sends these to the host, and the spare entry is the frame's own.
  const { go, pushState } = History.prototype
  let spareKey: string | undefined

  navigation?.addEventListener('currententrychange', async ({ from, navigationType }) => {
    const isOneBack =
      navigationType === 'traverse' && navigation.currentEntry?.index === from.index - 1
    if (from.key !== spareKey || !isOneBack) return
    const answer = ask()
    if (!answer) return go.call(history, -1)
    go.call(history, 1)
    if (await answer) go.call(history, -2)
  })

  return () => {
    const previous = navigation?.entries()[(navigation.currentEntry?.index ?? 0) - 1]
    if (!previous || previous.sameDocument) return
    pushState.call(history, history.state, '')
    spareKey = navigation?.currentEntry?.key
  }
}
