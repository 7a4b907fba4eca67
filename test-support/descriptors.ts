import { expect } from 'vitest'
import { readDescriptor } from '../src/formats/index.ts'

/** Reads text, bytes, or an object as JSON, the way `oriel validate` does. */
export function read(source, options = {}) {
  const isRaw = typeof source === 'string' || source instanceof Uint8Array
  const bytes = Buffer.from(isRaw ? source : JSON.stringify(source, null, 2))
  return readDescriptor(bytes, { allowRelativeUrls: true, ...options })
}

/** Such as `['warning missing']`. */
export const verdicts = ({ diagnostics }) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`)

/** What a file that breaks one written rule must give: an app and a warning, unless strict. */
export function expectDeparture(source, code) {
  const lenient = read(source)
  const strict = read(source, { strict: true })
  expect([verdicts(lenient), verdicts(strict)]).toEqual([[`warning ${code}`], [`error ${code}`]])
  expect(strict.app).toBeUndefined()
  expect(lenient.app).toBeDefined()
  return lenient.app
}

export const CONNECT = {
  key: 'menu',
  name: 'Café menu',
  description: 'Today’s dishes.',
  vendor: { name: 'Example Ltd', url: 'https://example.com/' },
  baseUrl: 'https://menu.example/app',
  authentication: { type: 'jwt' },
  lifecycle: { installed: '/installed', uninstalled: '/uninstalled' },
  scopes: ['account', 'repository'],
  contexts: ['account'],
  modules: {
    repoPages: [
      {
        key: 'dishes',
        name: { value: 'Dishes' },
        url: '/dishes?repo={repo_path}',
        location: 'org.bitbucket.repository.navigation',
        conditions: [{ condition: 'has_permission', params: { permission: 'write' } }],
      },
    ],
    webhooks: [{ event: '*', url: '/hook' }],
  },
  definitions: { 'menu:dish': { type: 'object', properties: { name: { type: 'string' } } } },
}

export const COZY = {
  name: 'Café menu',
  slug: 'menu',
  version: '1.2.0',
  icon: '/icon.svg',
  license: 'MIT',
  developer: { name: 'Example Ltd', url: 'https://example.com/' },
  locales: { en: { short_description: 'Today’s dishes.' }, pt_br: { name: 'Cardápio' } },
  routes: { '/': { folder: '/', index: 'index.html', public: false } },
  permissions: { apps: { type: 'io.cozy.apps', verbs: ['GET'] } },
  intents: [{ action: 'PICK', type: ['io.example.dishes'], href: '/pick' }],
  notifications: { ready: { collapsible: true, default_priority: 'high' } },
  services: { plan: { type: 'node', file: 'plan.js', trigger: '@cron 0 0 6 * * *' } },
}

export const NEXTCLOUD = `<?xml version="1.0"?>
<info>
  <id>menu</id>
  <name>Café menu</name>
  <description>Today’s dishes.</description>
  <version>1.2</version>
  <licence>agpl</licence>
  <author>Example Ltd</author>
  <dependencies><owncloud min-version="9" max-version="10"/></dependencies>
</info>
`

export const BZR = `from distutils.core import setup

bzr_plugin_name = 'menu'
bzr_plugin_version = (1, 2, 0, 'final', 0)
bzr_commands = ['order']
bzr_control_formats = {'Menu': {'.menu/': None}}

if __name__ == '__main__':
    setup(name='Café menu', description='Today’s dishes.', url='https://example.com/')
`

const NATIVE = {
  key: 'menu',
  name: 'Café menu',
  version: '1.2.0',
  hostVersion: { min: '0.1' },
  modules: [
    {
      type: 'tab',
      on: 'repo',
      key: 'dishes',
      label: 'Today’s dishes',
      url: 'https://menu.example/',
      when: [{ condition: 'has_files', params: { files: { 'menu.txt': null } } }],
      commands: [{ key: 'order', label: 'Order' }],
    },
  ],
}

const BITBUCKET_APP = `<?xml version="1.0"?>
<app xmlns="http://bitbucket.org/bitbucket-app-1.0.xsd">
  <slug>menu</slug>
  <name>Café menu</name>
  <repo><tab key="dishes" label="Today’s dishes" url="https://menu.example/"/></repo>
</app>
`

/** A faultless descriptor in each format. */
export const SAMPLES = {
  native: JSON.stringify(NATIVE, null, 2),
  'bitbucket-app': BITBUCKET_APP,
  connect: JSON.stringify(CONNECT, null, 2),
  cozy: JSON.stringify(COZY, null, 2),
  nextcloud: NEXTCLOUD,
  bzr: BZR,
}
