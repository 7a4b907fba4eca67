import { spawnSync } from 'node:child_process'
import { findBrowser } from './browser.mjs'

/** @param {string} command */
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit', timeout: 300_000 })

if (!findBrowser()) run('npx playwright install chromium --no-shell')
if (!findBrowser() && process.getuid?.() === 0)
  run('apt-get update && apt-get install -y chromium chromium-headless-shell')
if (!findBrowser()) {
  console.error(
    'No browser was found or could be installed. Install Chromium, or set ORIEL_BROWSER to its path.',
  )
  process.exit(1)
}
