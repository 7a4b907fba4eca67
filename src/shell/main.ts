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
// shell's stylesheet arrives, and when a user app's is added or removed.
document.addEventListener(
  'load',
  ({ target }) => target instanceof HTMLLinkElement && refreshAppearance(),
  true,
)
new MutationObserver(refreshAppearance).observe(document.body, { childList: true })

// Apps start before React is run, so that they never wait for it.
showApps(parseAddress(location), pageData.view, pageData.session)
injector?.sync(pageData.userApps ?? [])

void import('./app.tsx')
if (import.meta.env.DEV) void import('./dev/fault-panel.tsx')
