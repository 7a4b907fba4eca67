/**
 * Asks before a link replaces this page and its draft. The page cannot do that with `beforeunload`,
 * which a sandbox silences. `ask` returns false if there is no draft to ask about.
 */
export function guardLinks(ask: () => false | Promise<boolean>): void {
  window.navigation?.addEventListener('navigate', (event) => {
    const { userInitiated, destination, downloadRequest, formData } = event
    const isLink = userInitiated && event.cancelable && downloadRequest === null && !formData
    const answer = isLink && !destination.sameDocument && ask()
    if (!answer) return
    event.preventDefault()
    void answer.then((agrees) => agrees && location.assign(destination.url))
  })
}
