const LABEL = 'Copy link'

Oriel.userApp(({ signal }) => {
  const button = document.body.appendChild(document.createElement('button'))
  button.className = 'copy-link'
  button.textContent = LABEL
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(`[${document.title}](${location.href})`)
      button.textContent = 'Copied'
    } catch {
      button.textContent = 'The browser refused to copy'
    }
  }

  // The page changes without a load. `signal` removes the listener when the app is turned off.
  addEventListener('oriel:page', () => button.replaceChildren(LABEL), { signal })
  return () => button.remove()
})
