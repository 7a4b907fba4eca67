import type { Setting } from './declared-settings.ts'
import { OrielError } from './error.ts'
import { MAX_SECRET_LENGTH, MAX_SETTING_LENGTH } from './limits.ts'
import { own } from './records.ts'

export type SettingValue = string | number | boolean
/** Values by their settings' keys. A setting that has no value is absent. */
export type SettingValues = Record<string, SettingValue>
/** What an admin saves. Null removes a value, and a setting that is left out keeps its own. */
export type SettingChanges = Record<string, SettingValue | null>

// An admin reads one of these in place of a stored secret. Saving either leaves the secret as it is.
export const SECRET_IS_SET = true
/** The secret cannot be used, because its remote has moved or the key to it is missing. */
export const SECRET_IS_STALE = false

const MAX_CHANGES = 200

/** Text may go into a header, where these characters would end it or be refused. */
const NOT_ONE_LINE = /[\p{Cc}\p{Cs}]/u

export const choicesOf = ({ choices = [] }: Pick<Setting, 'choices'>) =>
  choices.map((choice) => (typeof choice === 'string' ? { value: choice, label: choice } : choice))

/** Ends a sentence that says why a value does not fit a setting. It never quotes the value. */
export function faultOfValue(setting: Setting, value: unknown): string | undefined {
  if (setting.type === 'number') return Number.isFinite(value) ? undefined : 'must be a number'
  if (setting.type === 'boolean')
    return typeof value === 'boolean' ? undefined : 'must be true or false'
  if (setting.type === 'choice') {
    const values = choicesOf(setting).map((choice) => choice.value)
    return values.includes(value as string) ? undefined : `must be one of ${values.join(', ')}`
  }
  const limit = setting.type === 'secret' ? MAX_SECRET_LENGTH : MAX_SETTING_LENGTH
  if (typeof value !== 'string') return 'must be text'
  if (value.length > limit) return `is over the limit of ${limit} characters`
  return NOT_ONE_LINE.test(value) ? 'must be one line, with no control characters' : undefined
}

/**
 * The values that frames are given: no secrets, and defaults for the rest. A saved value that does
 * not fit, because an update has changed its setting, counts as absent.
 */
export function visibleValues(settings: Setting[] = [], saved: SettingValues = {}): SettingValues {
  return Object.fromEntries(
    settings.flatMap((setting) => {
      const candidates = setting.type === 'secret' ? [] : [own(saved, setting.key), setting.default]
      const value = candidates.find((candidate) => !faultOfValue(setting, candidate))
      return value === undefined ? [] : [[setting.key, value]]
    }),
  )
}

/** The required settings that have no value in `values`, which are as an admin reads them. */
export const missingSettings = (settings: Setting[], values: SettingChanges) =>
  settings.filter(
    (setting) =>
      setting.required &&
      (isStale(setting, values) || String(own(values, setting.key) ?? '').trim() === ''),
  )

export const isStale = ({ type, key }: Setting, values: SettingChanges) =>
  type === 'secret' && own(values, key) === SECRET_IS_STALE

/**
 * Checks what an admin saves, and returns the changes to store. `current` is what that admin would
 * read now. The error names every faulty setting, and `details.faults` has their messages by key.
 */
export function checkChanges(
  settings: Setting[],
  current: SettingValues,
  given: Record<string, unknown>,
): SettingChanges {
  if (Object.keys(given).length > MAX_CHANGES)
    throw new OrielError('too-large', `A save is limited to ${MAX_CHANGES} settings.`)
  const changes = new Map<string, SettingValue | null>()
  const faults = new Map<string, string>()
  const refuse = ({ key, label }: Setting, fault: string) =>
    faults.has(key) || faults.set(key, `“${label}” (${key}) ${fault}.`)

  for (const [key, written] of Object.entries(given)) {
    const setting = settings.find((declared) => declared.key === key)
    if (!setting) {
      // An earlier version of the app may have had it.
      if (written === null) changes.set(key, null)
      else faults.set(key, `The app has no setting "${key.slice(0, 64)}".`)
      continue
    }
    const isSecret = setting.type === 'secret'
    if (isSecret && typeof written === 'boolean') continue
    // A pasted key often brings a space or a line break along.
    const value = isSecret && typeof written === 'string' ? written.trim() : written
    const fault = value === null ? undefined : faultOfValue(setting, value)
    if (fault) refuse(setting, fault)
    else if (isSecret && value === '')
      refuse(setting, 'is empty. Leave it out to keep it, or send null to remove it')
    else changes.set(key, value as SettingValue | null)
  }

  const next = [...changes].map(([key, value]) => [key, value ?? defaultOf(settings, key)])
  for (const setting of missingSettings(settings, { ...current, ...Object.fromEntries(next) })) {
    // An admin can always take a secret back.
    const isTakenBack = setting.type === 'secret' && changes.has(setting.key)
    if (!isTakenBack) refuse(setting, 'is required')
  }

  if (faults.size === 0) return Object.fromEntries(changes)
  throw new OrielError('invalid-argument', [...faults.values()].join(' '), {
    faults: Object.fromEntries(faults),
  })
}

const defaultOf = (settings: Setting[], key: string) =>
  settings.find((setting) => setting.key === key)?.default
