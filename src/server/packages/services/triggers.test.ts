import fc from 'fast-check'
import { expect, test } from 'vitest'
import { matchesEvent, nextFireTime } from './triggers.ts'

/** A Wednesday. */
const now = Date.parse('2030-01-02T12:00:00Z')
const next = (trigger, more = {}) => {
  const moment = nextFireTime(trigger, { now, seed: '', isFirst: true, ...more })
  return moment && new Date(moment)
}

test.each([
  ['@cron 0 30 6 * * *', '2030-01-03T06:30:00Z'],
  ['@cron 15 */6 ? * mon', '2030-01-07T00:15:00Z'],
  ['@every 1h30m', '2030-01-02T13:30:00Z'],
  ['@every 1ms', '2030-01-02T12:00:01Z'],
  ['@in 1.5h', '2030-01-02T13:30:00Z'],
  ['@at 2030-01-02T09:00:00+01:00', '2030-01-02T08:00:00Z'],
])('%s', (trigger, moment) => expect(next(trigger)).toEqual(new Date(moment)))

test('some triggers never fire, or never again', () => {
  for (const trigger of [
    '@at 2029-12-31T00:00:00Z',
    '@webhook',
    '@event repo',
    '@weekly on never',
    '@cron 0 0 0 31 2 *',
  ]) {
    expect(next(trigger), trigger).toBeUndefined()
  }
  for (const trigger of ['@in 1m', '@at 2031-01-01T00:00:00Z']) {
    expect(next(trigger, { isFirst: false })).toBeUndefined()
  }
})

test.each([
  ['@hourly', (at) => at - now <= 3_600_000],
  ['@daily before 5am', (at) => at.getUTCHours() < 5 && at.getUTCDate() === 3],
  ['@daily after 10pm', (at) => at.getUTCHours() >= 22 && at.getUTCDate() === 2],
  ['@daily between 11pm and 1am', (at) => [23, 0].includes(at.getUTCHours())],
  ['@weekly on weekend', (at) => [5, 6].includes(at.getUTCDate())],
  [
    '@weekly before 12pm on mon, thu-fri',
    (at) => [1, 4, 5].includes(at.getUTCDay()) && at.getUTCHours() < 12,
  ],
  ['@monthly on the 5-7', (at) => at.getUTCMonth() === 0 && [5, 6, 7].includes(at.getUTCDate())],
])('%s picks a moment in its window', (trigger, isInWindow) => {
  fc.assert(
    fc.property(fc.string(), (seed) => isInWindow(next(trigger, { seed }))),
    { numRuns: 25 },
  )
})

test('@event names a kind, and optionally its verbs', () => {
  const hears = (event) => matchesEvent('@event repo issue:CREATED,closed', event)
  expect(
    ['repo:push', 'issue:created', 'issue:closed', 'issue:edited', 'repos:x'].map(hears),
  ).toEqual([true, true, true, false, false])
})
