import { expect, test } from 'vitest'
import { describeEntry } from './describe.ts'

const BLANK = { actor: 'operator', app: null, user: null, target: null, details: {} }
const textOf = (entry) =>
  describeEntry({ ...BLANK, ...entry })
    .map((part) => part.name ?? part)
    .join('')
const enabled = (target, details) => ({ action: 'app.enabled', app: 'wiki', target, details })

test.each([
  [
    enabled('team/site', { kind: 'repo', version: '1.2.0' }),
    'operator enabled wiki 1.2.0 on team/site.',
  ],
  [
    enabled('team', { kind: 'account' }),
    'operator enabled wiki on team’s profile and repositories.',
  ],
  [enabled('operator', { kind: 'user' }), 'operator enabled wiki on their own pages.'],
  [
    enabled('support', { kind: 'desk/inbox' }),
    'operator enabled wiki on the inbox support in desk.',
  ],
  [enabled(null, { everywhere: true }), 'operator enabled wiki on every resource.'],
  [
    { action: 'app.blocked', app: 'wiki', details: { reason: 'It leaks' } },
    'operator blocked wiki (“It leaks”).',
  ],
  [{ action: 'app.published', actor: null, app: 'wiki' }, 'Oriel published wiki.'],
  [
    { action: 'token.created', actor: null, user: 'member', details: { name: 'CI' } },
    'A command on the server created the token “CI” for member.',
  ],
  [{ action: 'user.invited' }, 'operator made an invitation link.'],
  [{ action: 'operator.granted', user: 'operator' }, 'operator became an operator.'],
  [
    { action: 'policy.changed', details: { publishing: 'review', userApps: false } },
    'operator made publishing wait for review, and forbade user apps.',
  ],
  [{ action: 'app.renamed', app: 'wiki' }, 'operator made the change app.renamed.'],
])('%# reads as a sentence', (entry, sentence) => {
  expect(textOf(entry)).toBe(sentence)
})
