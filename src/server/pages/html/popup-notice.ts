/**
 * A script for the sign-in and consent pages. It lets an app's `authorize` tell that the viewer
 * closed its popup there: see src/guest/authorize.ts. The opener's origin is unknown, and the
 * messages say only that the page is there or is leaving.
 *
 * It runs before all else, since the popup may be closed at once. It is silent if the history has
 * another site's page, because going back to one fires no `navigate`.
 */
export const popupNotice = (nonce: string) => `<script nonce="${nonce}">
  if (opener && window.navigation?.entries().length === history.length) {
    opener.postMessage('oriel:stays', '*')
    navigation.addEventListener('navigate', ({ destination }) => {
      if (!destination.sameDocument) opener?.postMessage('oriel:leaves', '*')
    })
  }
</script>`
