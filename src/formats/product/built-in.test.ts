import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { TOGGLE_EVENTS } from '../../model/mismatch.ts'
import { BUILT_IN } from './built-in.ts'

/** The members that some interfaces declare. A dotted name counts by its first word. */
function membersOf(file, ...interfaces) {
  const source = readFileSync(file, 'utf8')
  return interfaces.flatMap((name) => {
    const [, body] = new RegExp(`interface ${name}\\b[^{]*\\{(.*?)\\n\\}`, 's').exec(source)
    return [...body.matchAll(/^ {2}(?:readonly )?'?(\w+)/gm)].map(([, member]) => member)
  })
}

test('the reserved methods are the bridge’s, and the SDK’s own members', () =>
  expect(new Set(BUILT_IN.methods)).toEqual(
    new Set([
      ...membersOf('src/protocol/methods.ts', 'Methods'),
      ...membersOf('src/guest/host.ts', 'Host'),
    ]),
  ))

test('the reserved context keys are those that every frame may have', () =>
  expect(new Set(BUILT_IN.context)).toEqual(
    new Set([
      ...membersOf('src/protocol/context.ts', 'Context', 'Appearance'),
      // Only the forge has file viewers, so a product may have a `file` of its own.
      ...membersOf('src/protocol/forge.ts', 'ForgeContext').filter((name) => name !== 'file'),
    ]),
  ))

test('the reserved events are the bridge’s, and those that Oriel sends to apps’ servers', () =>
  expect(new Set(BUILT_IN.events)).toEqual(
    new Set([...membersOf('src/protocol/events.ts', 'Events'), ...TOGGLE_EVENTS, 'uninstalled']),
  ))
