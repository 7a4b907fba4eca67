import { CronPattern } from 'croner'
import { INSIDE_PACKAGE } from '../../model/package.ts'
import type { Draft } from '../draft.ts'
import { quote } from '../report.ts'

const PACKAGE_PATHS = ['routes.*.path', 'routes.*.folder', 'routes.*.index', 'services.*.file']

const DURATION = /^(\d+(\.\d+)?(ns|us|µs|ms|s|m|h))+$/
const HOUR = '\\d{1,2}[ap]m'
const WINDOW = `(before ${HOUR}|after ${HOUR}|between ${HOUR} and ${HOUR})`
const periodic = (days: string) => new RegExp(`^(${days} ?)?(${WINDOW} ?)?(${days})?$`, 'i')

/** Each kind of trigger, with a test of its arguments and an example. */
const TRIGGERS = new Map<string, [{ test(text: string): boolean }, string]>([
  ['@cron', [{ test: isCron }, '0 30 6 * * *']],
  ['@every', [DURATION, '1h30m']],
  ['@in', [DURATION, '10m']],
  ['@at', [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/, '2030-01-31T06:00:00Z']],
  ['@hourly', [/^$/, '']],
  ['@daily', [new RegExp(`^${WINDOW}?$`, 'i'), 'between 8am and 6pm']],
  ['@weekly', [periodic('on [a-z]+((-|, ?)[a-z]+)*'), 'on mon-fri before 5am']],
  ['@monthly', [periodic('on the \\d+((-|, ?)\\d+)*'), 'on the 1-5']],
  ['@event', [/^\w[\w.*]*(:\S*)?( \w[\w.*]*(:\S*)?)*$/, 'io.cozy.files:CREATED']],
  ['@webhook', [/^$/, '']],
  ['@client', [/^$/, '']],
])

export function checkPackage(draft: Draft): void {
  for (const [path, text] of PACKAGE_PATHS.flatMap((pattern) => draft.texts(pattern))) {
    if (INSIDE_PACKAGE.test(text)) continue
    const problem = `leaves the package (${quote(text)})`
    draft.error(path, 'unsafe-path', problem, 'Write it with no ".." and no backslash.')
  }
  for (const [path, trigger] of draft.texts('services.*.trigger')) {
    const [kind = '', ...words] = trigger.slice(0, 512).split(/\s+/)
    const [syntax, example] = TRIGGERS.get(kind) ?? []
    if (syntax?.test(words.join(' '))) continue
    const hint = syntax
      ? `For example: "${`${kind} ${example}`.trim()}".`
      : `Start it with one of ${[...TRIGGERS.keys()].join(', ')}.`
    draft.errorOrOmit(path, 'invalid-trigger', `is not a trigger (${quote(trigger)})`, hint)
  }
  for (const [path, debounce] of draft.texts('services.*.debounce')) {
    if (DURATION.test(debounce)) continue
    const hint = 'For example: "5m". There is no day unit.'
    draft.errorOrOmit(path, 'invalid', 'is not a duration', hint)
  }
}

function isCron(fields: string): boolean {
  try {
    return Boolean(new CronPattern(fields.replaceAll('?', '*'), undefined, { sloppyRanges: true }))
  } catch {
    return false
  }
}
