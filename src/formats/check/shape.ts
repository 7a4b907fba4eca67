import type { z } from 'zod'
import type { Draft } from '../draft.ts'
import { shorten, suggest } from '../report.ts'

/** These fields are only displayed, so in a foreign app they are truncated to their limits. */
const DISPLAY_ONLY_FIELDS = new Set<unknown>([
  ...['name', 'label', 'tooltip', 'summary', 'description', 'developer', 'licence'],
  ...['categories', 'screenshots', 'links', 'requirements', 'provides'],
])

/** Checks the draft against a schema, and returns its value unless there is an error. */
export function checkShape<Value>(draft: Draft, schema: z.ZodType<Value>): Value | undefined {
  const parse = (value: unknown) => schema.safeParse(value, { error: explain, reportInput: true })
  const first = parse(draft.value)
  for (const issue of first.error?.issues ?? []) reportIssue(issue, draft)
  if (draft.report.hasErrors) return undefined

  // The first parse may have omitted or truncated parts, so what remains is parsed again.
  const remainder = draft.withoutOmitted()
  const { data, error } = first.success && remainder === draft.value ? first : parse(remainder)
  for (const issue of error?.issues ?? []) {
    draft.report.error(draft.locate(issue.path), 'invalid', issue.message, hintFor(issue))
  }
  return data
}

function reportIssue(issue: z.core.$ZodIssue, draft: Draft): void {
  const { path, input, message } = issue
  const hasLength = typeof input === 'string' || Array.isArray(input)
  const mayTruncate = draft.isForeign && DISPLAY_ONLY_FIELDS.has(path.at(-1))
  if (issue.code === 'too_big' && hasLength && mayTruncate) {
    const limit = Number(issue.maximum)
    draft.set(path, Array.isArray(input) ? input.slice(0, limit) : shorten(input, limit))
    draft.report.warn(draft.locate(path), 'too-long', `${message}, so it is cut`, hintFor(issue))
  } else if (issue.code === 'too_big' && path.length === 1 && Array.isArray(input)) {
    draft.error(path, 'too-large', message, hintFor(issue))
  } else {
    draft.errorOrOmit(path, input === undefined ? 'missing' : 'invalid', message, hintFor(issue))
  }
}

const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
}

/** Describes an issue as the rest of a sentence that starts with the value's name. */
function explain(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing'
  const unit = { string: ' characters', array: ' entries' }[String(issue.origin)] ?? ''
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPES[issue.expected] ?? 'an object'}`
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`
    case 'too_big':
      return `is over the limit of ${issue.maximum}${unit}`
    case 'too_small':
      return unit ? 'is empty' : `must be at least ${issue.minimum}`
    case 'invalid_format':
      return issue.format === 'starts_with'
        ? `must start with "${issue.prefix}"`
        : `must be a ${issue.format}`
    case 'invalid_key':
      return `has a name that ${issue.issues[0]?.message}`
    default:
      return 'is not valid'
  }
}

function hintFor(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined) return 'Add it: it is required.'
  switch (issue.code) {
    case 'invalid_value':
      return (
        (typeof issue.input === 'string' && suggest(issue.input, issue.values.map(String))) ||
        'Use one of those.'
      )
    case 'invalid_type':
      return 'Check its quotes and brackets.'
    case 'too_big':
      return 'Bring it within the limit.'
    case 'invalid_union':
      if (issue.path[0] === 'settings') return 'Change it to fit that rule.'
      return 'A condition is { "condition": NAME }, or { "type": "and" or "or", "conditions": [] }.'
    default:
      return 'Change it to fit that rule.'
  }
}
