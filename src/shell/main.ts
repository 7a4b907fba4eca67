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
// Stylesheets hold the tokens. The shell's may arrive late, and user apps' come and go.
document.addEventListener(
  'load',
  ({ target }) => target instanceof HTMLLinkElement && refreshAppearance(),
  true,
)
new MutationObserver(refreshAppearance).observe(document.body, { childList: true })

// Apps go first: none of this waits for React.
showApps(parseAddress(location), pageData.view, pageData.session)
injector?.sync(pageData.userApps ?? [])

void import('./app.tsx')
if (import.meta.env.DEV) void import('./dev/fault-panel.tsx')
