import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { connect } from 'puppeteer-core'
import { scratchFolder } from '../../test-support/folders.ts'

/** The command that starts Firefox, if there is one. */
export const findFirefox = () =>
  [process.env.ORIEL_FIREFOX, 'firefox-esr', 'firefox'].find(
    (command) => command && spawnSync(command, ['--version']).status === 0,
  )

/**
 * Firefox over WebDriver BiDi, able to reach loopback and nothing else. Puppeteer does not launch
 * it, because it would put every site in one process.
 */
export async function launchFirefox(onEnd, command) {
  const profile = scratchFolder(onEnd)
  const preferences = Object.entries(loopbackOnly(await startDeadProxy(onEnd))).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  )
  writeFileSync(join(profile, 'user.js'), preferences.join(''))

  const flags = ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port=0']
  const firefox = spawn(command, flags, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' },
  })
  const closed = once(firefox, 'close')
  onEnd(() => firefox.kill() && closed)

  const address = await new Promise((resolve, reject) => {
    createInterface(firefox.stderr).on('line', (line) => {
      if (line.includes('BiDi listening')) resolve(line.split(' ').pop())
    })
    closed.then(() => reject(new Error(`${command} ended before it listened.`)), reject)
  })
  return connect({
    protocol: 'webDriverBiDi',
    browserWSEndpoint: `${address}/session`,
    defaultViewport: { width: 1280, height: 720 },
  })
}

/** Firefox never proxies `localhost` or its subdomains. All else, its own calls too, goes nowhere. */
const loopbackOnly = (proxyPort) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': proxyPort,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': proxyPort,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.native-is-localhost': true,
  'network.dns.native_https_query': false,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
})

async function startDeadProxy(onEnd) {
  const server = createServer((socket) => socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => server.close())
  return server.address().port
}
