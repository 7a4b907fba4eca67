import { readAppearance } from '../host/index.ts'
import { parseAddress } from '../model/address.ts'
import { host, injector, pageData } from './runtime/platform.ts'
import { showApps } from './runtime/show-apps.ts'
import { applyTheme, onThemeChange } from './runtime/theme.ts'

function refreshAppearance(): void {
  applyTheme()
  host.setAppearance(readAppearance(document.documentElement))
}
onThemeChange(refreshAppearance)
addEventListener('languagechange', refreshAppearance)
// Frames get their design tokens from the page's stylesheets, so the tokens are read again when the
// shell's stylesheet arrives, and when a user app's is added, removed, or switched by its `pages`.
document.addEventListener(
  'load',
  ({ target }) => target instanceof HTMLLinkElement && refreshAppearance(),
  true,
)
const styles = new MutationObserver(refreshAppearance)
styles.observe(document.documentElement, { childList: true })
styles.observe(document, { subtree: true, attributeFilter: ['media'] })

function start(): void {
  // Apps start before React is run, so that they never wait for it.
  showApps(parseAddress(location), pageData.view, pageData.session)
  injector?.sync(pageData.userApps ?? [])

  void import('./app.tsx')
  if (import.meta.env.DEV) void import('./dev/fault-panel.tsx')
}

// The boot script's frames go on loading, and are answered once their first context has the theme.
// A top-level await would make the bundler split this file's imports into many requests.
if (window.orielEarlyStyles) void window.orielEarlyStyles.then(start)
else start()
