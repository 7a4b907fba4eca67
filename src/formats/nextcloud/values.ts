import type { LocatedText } from '../located.ts'
import { quote, type Report } from '../report.ts'

export const MAX_STRING = 128
export const MAX_URL = 256

export function checkLength(field: LocatedText, report: Report, limit = MAX_STRING): LocatedText {
  if ([...(field.value ?? '')].length > limit) {
    const problem = `is over the format’s limit of ${limit} characters`
    report.violation(field, 'too-long', problem, 'Shorten it.')
  }
  return field
}

export function checkVersion(version: LocatedText, report: Report): LocatedText {
  if (version.value && !/^\d+(\.\d+){0,2}$/.test(version.value)) {
    const problem = `must be up to three numbers, not ${quote(version.value)}`
    report.violation(version, 'invalid-version', problem, 'For example: 9.1.0.')
  }
  return version
}

/** Pads a version to three numbers: `9` becomes `9.0.0`, and `9.1-beta` becomes `9.1.0-beta`. */
export function padVersion(version: string | undefined): string | undefined {
  return version?.replace(/^\d+(\.\d+)?(?=$|[-+])/, (head, minor) => head + (minor ? '.0' : '.0.0'))
}
