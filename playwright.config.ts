import { chromium, defineConfig } from '@playwright/test'
import { findBrowser } from './src/testing/browser.ts'

/** Real descriptors name real hosts. The browser resolves none of them. */
const LOOPBACK_ONLY = 'MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1'

/** Chromium heeds only the last `--disable-features`, so this repeats Playwright's own list. */
const DISABLED_FEATURES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
  // For every test's window, these would start processes that no page uses: the address bar's
  // menus, which are web pages themselves, and a renderer in reserve.
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
]

// Left unset, a test that bundles with Vite would make it "production" for every later one.
process.env.NODE_ENV = 'development'

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  // One more than two cores can run, since many tests spend their time waiting.
  workers: 3,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'dot',
  use: {
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: findBrowser(chromium),
      // Site isolation is on in the browsers that people use, and off in the headless shell.
      args: [
        '--site-per-process',
        `--host-resolver-rules=${LOOPBACK_ONLY}`,
        `--disable-features=${DISABLED_FEATURES}`,
      ],
    },
  },
})
