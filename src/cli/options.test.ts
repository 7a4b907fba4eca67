import { Command } from 'commander'
import { expect, onTestFinished, test, vi } from 'vitest'
import { option } from './options.ts'

test.each([
  [undefined, false],
  ['false', false],
  ['0', false],
  ['', false],
  ['true', true],
  ['1', true],
])('a switch’s variable, set to %j, gives the switch: %s', (value, isGiven) => {
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('ORIEL_NO_OPEN', value)
  vi.stubEnv('ORIEL_DEMO', value)
  const command = new Command().addOption(option('--no-open', '')).addOption(option('--demo', ''))
  const { open, demo = false } = command.parse([], { from: 'user' }).opts()
  expect({ open, demo }).toEqual({ open: !isGiven, demo: isGiven })
})
