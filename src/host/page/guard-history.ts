interface HistoryGuardOptions {
  /** The address that the page shows. During a move, this is where the move began. */
  shown(): string
  /** Whether going to this address would end a frame that has a draft. */
  losesChanges(to: string): boolean
  confirmLeaving(): Promise<boolean>
}

/**
 * Asks before Back or Forward loses a draft. A page cannot always cancel those. So this hides the
 * move from the page's router, undoes it, and makes it again if the viewer agrees. Call it before
 * the router starts to listen.
 */
export function guardHistory({ shown, losesChanges, confirmLeaving }: HistoryGuardOptions): void {
  const navigation: Navigation | undefined = window.navigation
  let lastKey: string | undefined
  let undoingTo: string | undefined
  const traverseTo = (key: string) => navigation?.traverseTo(key).finished?.catch(() => {})

  async function onPopState(event: Event): Promise<void> {
    if (!undoingTo && !losesChanges(location.href)) return
    event.stopImmediatePropagation()
    const key = navigation?.currentEntry?.key
    if (!key || !lastKey || key === lastKey) {
      // Without the Navigation API, the only way back to where the move began is a new entry.
      history.pushState(history.state, '', shown())
      if (await confirmLeaving()) history.back()
    } else if (undoingTo) {
      if (key === undoingTo) undoingTo = undefined
      else void traverseTo(undoingTo)
    } else {
      undoingTo = lastKey
      await traverseTo(lastKey)
      if (await confirmLeaving()) void traverseTo(key)
    }
  }

  navigation?.addEventListener('currententrychange', ({ from }) => {
    lastKey = from.key
  })
  // Chromium runs a window's listeners in the order that they were added, capturing or not.
  addEventListener('popstate', onPopState, true)
}
