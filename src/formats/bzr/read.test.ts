import { expect, test } from 'vitest'
import { BZR, expectDeparture, read, verdicts } from '../../../test-support/descriptors.ts'

const adding = (python) => BZR.replace('\nif __name__', () => `${python}\nif __name__`)
const beside = (files) => ({ sibling: (name) => files[name] && Buffer.from(files[name]) })
const INFO = "bzr_plugin_name = 'menu'\nbzr_plugin_version = (2, 1, 0, 'dev', 0)\n"

test.each(['bzr_', 'brz_'])('reads every variable with the prefix %s', (prefix) => {
  const source = adding(String.raw`
bzr_minimum_version = (2, 1, 0)
bzr_maximum_version = None
bzr_transports = ["menu://"]
bzr_control_formats = {"Menu": {'.menu/': 'ignored', '.menu/format': '4\n', 'menu.txt': None}}
bzr_checkout_formats = {"Tree 1\n": "a tree"}
bzr_branch_formats = {"Branch 1\n": "a branch",}
bzr_repository_formats = {"Store 1\n": "a store"}
`).replaceAll('bzr_', prefix)
  expect(read(source, { strict: true }).app).toMatchObject({
    key: 'menu',
    name: 'Café menu',
    version: '1.2.0',
    runtime: 'python',
    requirements: [{ name: 'Bazaar', min: '2.1.0' }],
    provides: [
      { kind: 'command', name: 'order' },
      { kind: 'transport', name: 'menu://' },
    ],
    recognizes: [
      { description: 'Menu', files: { '.menu/': null, '.menu/format': '4\n', 'menu.txt': null } },
      { description: 'a tree', files: { '.bzr/checkout/format': 'Tree 1\n' } },
      { description: 'a branch', files: { '.bzr/branch/format': 'Branch 1\n' } },
      { description: 'a store', files: { '.bzr/repository/format': 'Store 1\n' } },
    ],
  })
})

test.each([
  'all = [(2, x, 0) for x in [4, 5]]\nbzr_minimum_version = all[-1]',
  'minor = 5; bzr_minimum_version = 2, minor, 0',
  "bzr_minimum_version = (2, 5, 0, 'final', 0)[:3]",
  'a, b = (2,), (5, 0)\nbzr_minimum_version = a + b',
  'v = [2]\nv.append(5)\nv += [0]\nbzr_minimum_version = v',
  'print "Python 2", `10L`\nbzr_minimum_version = (2, # major\n  5, 0)',
  'bzr_minimum_version = (2, 5, 0)\ndef later():\n  bzr_minimum_version = None',
])('works out %j', (python) => {
  const { app, diagnostics } = read(adding(python))
  expect([app.requirements[0].min, diagnostics]).toEqual(['2.5.0', []])
})

test.each([
  'bzr_commands = os.listdir(".")',
  'bzr_commands = ["a", unheard_of]',
  'if windows:\n  bzr_commands = ["a"]',
  'bzr_commands.remove("order")',
  `a = ["x"]\n${'a = a + a\n'.repeat(60)}bzr_commands = a`,
])('warns of what cannot be worked out (%#)', (python) => {
  const reading = read(adding(python))
  expect(verdicts(reading)).toContain('warning not-static')
  expect(reading.app.provides).toBeUndefined()
})

test.each([
  'from info import *\n',
  'from .info import (bzr_plugin_name, bzr_plugin_version)\n',
  'import os, info as i\nbzr_plugin_name = i.bzr_plugin_name\nbzr_plugin_version = i.bzr_plugin_version\n',
  "if __name__ == '__main__':\n  from bzrlib.plugins.menu.info import *\n",
])('follows %j', (python) => {
  const { app } = read(`${python}def main(): setup()\n`, beside({ 'info.py': INFO }))
  expect(app).toMatchObject({ key: 'menu', version: '2.1.0' })
})

test('without its sibling, says so and uses the setup call', () => {
  const source = "from info import *\ndef main(): setup(name='bzr-menu', version='0.3')\n"
  const { app, diagnostics } = read(source)
  expect(app).toMatchObject({ key: 'menu', version: '0.3' })
  expect(diagnostics[0].message).toBe('The import needs info.py, which was not found.')
  expect(verdicts(read(source, beside({ 'info.py': 'a = [' })))).toContain(
    'warning unreadable-sibling',
  )
})

test.each([
  [adding('setup()'), 'unguarded-setup'],
  [adding('bzr_plugin_version = (1, 2, 0)'), 'invalid-version'],
  [adding('bzr_commands = "order"'), 'invalid'],
  [adding('bzr_control_formats = {"Any": {}}'), 'invalid'],
  [adding('bzr_control_formats = {"Up": {"../x": None}}'), 'invalid'],
])('a departure (%#)', (source, code) => {
  expect(expectDeparture(source, code).version).toBe('1.2.0')
})

test('an ordinary Python package is not a plugin', () => {
  expect(verdicts(read("def main(): setup(name='left-pad')\n"))).toEqual(['error missing'])
})
