import { onStylesChange, readAppearance } from '../host/ui/appearance.ts'
import { parseAddress } from '../model/address.ts'
import { host, injector, pageData } from './runtime/platform.ts'
import { retryImport } from './runtime/retry-import.ts'
import { showApps } from './runtime/show-apps.ts'
import { applyTheme, onThemeChange } from './runtime/theme.ts'

function refreshAppearance(): void {
  applyTheme()
  host.setAppearance(readAppearance(document.documentElement))
}
onThemeChange(refreshAppearance)
addEventListener('languagechange', refreshAppearance)
onStylesChange(refreshAppearance)

function start(): void {
  // Apps start before React is run, so that they never wait for it.
  showApps(parseAddress(location), pageData.view, pageData.session)
  injector?.sync(pageData.userApps ?? [])

  void retryImport(() => import('./app.tsx'))
  if (import.meta.env.DEV) void import('./dev/fault-panel.tsx')
}

// The boot script's frames go on loading, and are answered once their first context has the theme.
// A top-level await would make the bundler split this file's imports into many requests.
if (window.orielEarlyStyles) void window.orielEarlyStyles.then(start)
else start()
