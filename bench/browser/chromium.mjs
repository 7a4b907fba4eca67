import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chromium } from '@playwright/test'
import connectDevTools from 'chrome-remote-interface'
import { findBrowser } from '../../dist/testing/browser.js'
import { waitForLine } from './waiting.mjs'

const FLAGS = [
  '--headless',
  '--remote-debugging-port=0',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-dev-shm-usage',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE *.localhost, EXCLUDE 127.0.0.1',
  // On in the browsers that people use, and off in the headless shell.
  '--site-per-process',
  // Chromium refuses to start as root without it.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

/**
 * Chromium over plain DevTools protocol. Playwright and Puppeteer pause each new cross-site frame
 * to attach to it, which would be timed along with the frame.
 * @param {string} profile An empty folder.
 */
export async function launchChromium(profile) {
  const path = findBrowser(chromium)
  if (!path) throw new Error('No Chromium was found. Install one, or set ORIEL_BROWSER.')
  const child = spawn(path, [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const exited = once(child, 'exit')
  const target = await waitForLine(child.stderr, /ws:\/\/\S+/)
  const devTools = await connectDevTools({ target, local: true })
  return {
    devTools,
    async close() {
      await devTools.send('Browser.close').catch(() => child.kill())
      await exited
    },
  }
}
