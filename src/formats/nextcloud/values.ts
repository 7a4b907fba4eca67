import type { Text } from '../placed.ts'
import { quote, type Report } from '../report.ts'

export const MAX_STRING = 128
export const MAX_URL = 256

export function checkLength(field: Text, report: Report, limit = MAX_STRING): Text {
  if ([...(field.value ?? '')].length > limit) {
    report.depart(
      field,
      'too-long',
      `is over the format’s limit of ${limit} characters`,
      'Shorten it.',
    )
  }
  return field
}

export function checkVersion(version: Text, report: Report): Text {
  if (version.value && !/^\d+(\.\d+){0,2}$/.test(version.value)) {
    const problem = `must be up to three numbers, not ${quote(version.value)}`
    report.depart(version, 'invalid-version', problem, 'For example: 9.1.0.')
  }
  return version
}

/** `9` as `9.0.0`, and `9.1-beta` as `9.1.0-beta`. */
export function padVersion(version: string | undefined): string | undefined {
  return version?.replace(/^\d+(\.\d+)?(?=$|[-+])/, (head, minor) => head + (minor ? '.0' : '.0.0'))
}
