import type { z } from 'zod'
import { App } from '../model/app.ts'
import { checkUrls } from './check-urls.ts'
import type { Draft, ReadOptions } from './draft.ts'
import { quote, type Report } from './report.ts'

/** Applies the rules that hold for every format, and gives the app with absolute URLs. */
export function checkDraft(draft: Draft, report: Report, options: ReadOptions): App | undefined {
  const parsed = App.safeParse(draft.value, { error: explain, reportInput: true })
  for (const issue of parsed.error?.issues ?? []) {
    const { offset, name } = draft.locate(issue.path)
    report.error(
      offset,
      issue.input === undefined ? 'missing' : 'invalid',
      `${name} ${issue.message}.`,
    )
  }
  if (!parsed.success) return undefined

  const keys = new Set<string>()
  parsed.data.modules.forEach(({ key }, index) => {
    if (keys.has(key)) {
      const { offset } = draft.locate(['modules', index, 'key'])
      report.error(
        offset,
        'duplicate-key',
        `The key ${quote(key)} is used twice.`,
        'Give each tab and panel a unique key.',
      )
    }
    keys.add(key)
  })
  return checkUrls(parsed.data, draft, report, options)
}

/** The rest of a sentence that starts with the value's name. */
function explain(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing'
  const unit = { string: ' characters', array: ' entries' }[String(issue.origin)] ?? ''
  switch (issue.code) {
    case 'invalid_type':
      return `must be of type ${issue.expected}`
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`
    case 'too_big':
      return `is over the limit of ${issue.maximum}${unit}`
    case 'too_small':
      return issue.origin === 'string' ? 'is empty' : `must be at least ${issue.minimum}`
    case 'invalid_format':
      return issue.format === 'starts_with'
        ? `must start with "${issue.prefix}"`
        : `must be a ${issue.format}`
    default:
      return 'is not valid'
  }
}
