import { Condition, FilePattern, type SimpleCondition } from '../../model/condition.ts'
import { argumentOf, CONDITION_NAMES, isKnownCondition } from '../../model/evaluate.ts'
import { MAX_PATTERN_PATHS } from '../../model/limits.ts'
import { RIGHTS } from '../../model/rights.ts'
import type { Draft, Path } from '../draft.ts'
import { quote, suggest } from '../report.ts'

type Requirement = [what: string, isMet: (condition: SimpleCondition) => boolean]

const TARGET: Requirement = ['a "target"', ({ target }) => Boolean(target)]
const VALUE: Requirement = ['"params.value"', ({ params }) => params?.value !== undefined]
const ARGUMENT: Requirement = ['a text in "params"', (condition) => Boolean(argumentOf(condition))]
const PERMISSION: Requirement = [
  '"params.permission" to be read, write or admin',
  ({ params }) => RIGHTS.some((right) => right !== 'none' && right === params?.permission),
]
const REQUIREMENTS = new Map<string, Requirement[]>([
  ['equals', [TARGET, VALUE]],
  ['contains', [TARGET, VALUE]],
  ['property_exists', [TARGET]],
  ['has_permission', [PERMISSION]],
  ['scm', [ARGUMENT]],
  ['has_addon', [ARGUMENT]],
  ['has_file', [ARGUMENT]],
])

export function checkConditions(draft: Draft): void {
  for (const path of draft.paths('modules.*.when.*')) {
    const { data } = Condition.safeParse(draft.at(path))
    if (data) check(data, path, draft)
  }
  for (const path of draft.paths('recognizes.*.files')) checkFiles(draft.at(path), path, draft)
}

function check(condition: Condition, path: Path, draft: Draft): void {
  if ('conditions' in condition) {
    for (const [index, part] of condition.conditions.entries()) {
      check(part, [...path, 'conditions', index], draft)
    }
    return
  }
  const { condition: name, params } = condition
  if (!isKnownCondition(name)) {
    const problem = `is the unknown condition ${quote(name)}, which hides its module`
    const hint = suggest(name, CONDITION_NAMES) ?? 'Remove the condition to show the module.'
    draft.report.violation(draft.locate(path), 'unknown-condition', problem, hint)
  }
  for (const [what, isMet] of REQUIREMENTS.get(name) ?? []) {
    if (isMet(condition)) continue
    draft.report.violation(draft.locate(path), 'invalid-condition', `needs ${what}`, 'Add that.')
  }
  const file = name === 'has_file' && argumentOf(condition)
  if (file) checkFiles({ [file]: null }, path, draft)
  if (name === 'has_files') checkFiles(params?.files, [...path, 'params', 'files'], draft)
}

function checkFiles(pattern: unknown, path: Path, draft: Draft): void {
  const paths = Object.keys(FilePattern.safeParse(pattern).data ?? {})
  const unsafe = paths.find((name) => /^\/|\/\/|(^|\/)\.\.?(\/|$)|\p{Cc}/u.test(name))
  if (paths.length === 0 || paths.length > MAX_PATTERN_PATHS) {
    const problem = `must map 1 to ${MAX_PATTERN_PATHS} paths to their content, or to null`
    const hint = 'For example: { "Dockerfile": null, "docs/": null }.'
    draft.errorOrOmit(path, 'invalid', problem, hint)
  } else if (unsafe) {
    const hint = 'Write it from the repository’s root, with no leading "/", "." or "..".'
    draft.errorOrOmit(path, 'invalid', `names the path ${quote(unsafe)}`, hint)
  }
}
