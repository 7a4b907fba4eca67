import { createHash } from 'node:crypto'
import { Cron } from 'croner'
import { eventRulesOf } from '../../../model/trigger.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../lib/time.ts'

const UNITS_MS: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
}
const MAX_DURATION_MS = 36_500 * DAY
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat']

/** Parses a duration in Go's syntax, such as `1h30m`. */
export function durationMs(text = ''): number {
  const parts = [...text.matchAll(/([\d.]+)([^\d.]+)/g)]
  const total = parts.reduce((sum, [, n, unit = '']) => sum + Number(n) * (UNITS_MS[unit] ?? 0), 0)
  return Math.min(total, MAX_DURATION_MS)
}

/**
 * Returns when a trigger next fires after `now`, in UTC, or undefined if it never fires again.
 * `seed` picks a time within a window such as `@daily`, which is fixed for each service.
 */
export function nextFireTime(
  trigger: string,
  { now, seed, isFirst }: { now: number; seed: string; isFirst: boolean },
): number | undefined {
  const [kind = '', ...words] = trigger.split(/\s+/)
  const rest = words.join(' ')
  if (kind === '@every') return now + Math.max(durationMs(rest), SECOND)
  if (kind === '@in') return isFirst ? now + durationMs(rest) : undefined
  if (kind === '@at') return isFirst && Date.parse(rest) > now - DAY ? Date.parse(rest) : undefined
  const pattern =
    kind === '@cron' ? rest.replaceAll('?', '*') : periodicPattern(kind, rest.toLowerCase(), seed)
  if (!pattern) return undefined
  try {
    return new Cron(pattern, { utcOffset: 0, sloppyRanges: true }).nextRun(new Date(now))?.getTime()
  } catch {
    // The pattern is invalid, for example because it names a day that no month has.
    return undefined
  }
}

/** Turns a trigger such as `@weekly on mon-fri before 5am` into a cron pattern. */
function periodicPattern(kind: string, rest: string, seed: string): string | undefined {
  const hash = createHash('sha256').update(seed).digest()
  const pick = (choices: number[], byte: number) =>
    choices[hash.readUInt16BE(2 * byte) % choices.length]
  const [second, minute] = [0, 1].map((byte) => pick(range(0, 59, 60), byte))
  const time = `${second} ${minute} ${pick(hoursIn(rest), 2)}`
  const days = /\bon (?:the )?(\w+(?:(?:-|, ?)\w+)*)/.exec(rest)?.[1]
  switch (kind) {
    case '@hourly':
      return `${second} ${minute} * * * *`
    case '@daily':
      return `${time} * * *`
    case '@weekly':
      return `${time} * * ${pick(weekdaysIn(days ?? 'sun-sat'), 3)}`
    case '@monthly':
      return `${time} ${pick(parseList(days ?? '1-28', Number, 32).filter(Boolean), 3)} * *`
    default:
      return undefined
  }
}

function hoursIn(rest: string): number[] {
  const [first = 0, second = 0] = [...rest.matchAll(/(\d+)([ap])m/g)].map(
    ([, hour, half]) => (Number(hour) % 12) + (half === 'p' ? 12 : 0),
  )
  const [from, before] = rest.includes('before') ? [0, first] : [first, second]
  return range(from, before + 23, 24)
}

function weekdaysIn(days: string): number[] {
  const spelled = days.replace(/weekdays?/g, 'mon-fri').replace(/weekends?/g, 'sat-sun')
  return parseList(spelled, (name) => WEEKDAYS.indexOf(name.slice(0, 3)), 7)
}

/** The numbers in a list of values and ranges, such as `1-3, 7`. Unknown values are left out. */
function parseList(text: string, numberOf: (word: string) => number, cycle: number): number[] {
  return text.split(/, ?/).flatMap((part) => {
    const [from = -1, to = from] = part.split('-').map(numberOf)
    return [from, to].every((end) => end >= 0 && end < cycle) ? range(from, to, cycle) : []
  })
}

/** The numbers from `from` to `to` inclusive, wrapping round at `cycle`. */
const range = (from: number, to: number, cycle: number) =>
  Array.from({ length: ((to - from + cycle) % cycle) + 1 }, (_, step) => (from + step) % cycle)

/** A rule is `repo:push`, `issue:created,closed`, or `issue` for all of that kind's events. */
export function matchesEvent(trigger: string | undefined, event: string): boolean {
  const [kind, verb = '', ...detail] = event.toLowerCase().split(':')
  return eventRulesOf(trigger?.toLowerCase()).some((rule) => {
    const [type, verbs, ...more] = rule.split(':')
    const isVerb = !verbs || verbs === 'all' || verbs.split(',').includes(verb)
    return type === kind && isVerb && more.every((part, index) => part === detail[index])
  })
}
