import { spawnSync } from 'node:child_process'
import { chromium } from '@playwright/test'
import { findBrowser } from '../dist/testing/browser.js'

/** @param {string} command */
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit', timeout: 300_000 })

if (!findBrowser(chromium)) run('npx playwright install chromium --no-shell')
if (!findBrowser(chromium) && process.getuid?.() === 0)
  run('apt-get update && apt-get install -y chromium')
if (!findBrowser(chromium)) {
  console.error(
    'No browser was found or could be installed. Install Chromium, or set ORIEL_BROWSER to its path.',
  )
  process.exit(1)
}
