import type { Condition, FilePattern, SimpleCondition } from './condition.ts'
import { hasRight, RIGHTS, type Right } from './rights.ts'

/** What is at a path of the default branch. `content` is absent if the file is too long to match. */
export type FileFact = { type: 'directory' } | { type: 'file'; content?: string }

/** All that a condition can ask about. */
export interface Facts {
  isSignedIn: boolean
  /** The viewer's right on the page's resource. */
  right: Right
  /** What a `target` looks into, such as `{ repository: { full_name, is_private, scm } }`. */
  context: Record<string, unknown>
  /** An entry for each of `pathsAskedAbout` that exists. */
  files: ReadonlyMap<string, FileFact>
}

type Test = (condition: SimpleCondition, facts: Facts) => boolean

const TESTS = new Map<string, Test>([
  ['user_is_logged_in', (_, { isSignedIn }) => isSignedIn],
  [
    'has_permission',
    ({ params }, { right }) =>
      RIGHTS.some((needed) => needed === params?.permission && hasRight(right, needed)),
  ],
  ['has_files', (condition, { files }) => matchesFiles(patternOf(condition), files)],
])

export function isKnownCondition(name: string): boolean {
  return TESTS.has(name)
}

/** Whether all of the conditions hold. One that is unknown hides its module, inverted or not. */
export function allHold(conditions: Condition[], facts: Facts): boolean {
  const isUnderstood = simpleConditionsIn(conditions).every(({ condition }) =>
    isKnownCondition(condition),
  )
  return isUnderstood && conditions.every((condition) => holds(condition, facts))
}

function holds(condition: Condition, facts: Facts): boolean {
  const result =
    'conditions' in condition
      ? condition.conditions[condition.type === 'or' ? 'some' : 'every']((part) =>
          holds(part, facts),
        )
      : Boolean(TESTS.get(condition.condition)?.(condition, facts))
  return result !== Boolean(condition.invert)
}

export function simpleConditionsIn(conditions: Condition[]): SimpleCondition[] {
  return conditions.flatMap((condition) =>
    'conditions' in condition ? simpleConditionsIn(condition.conditions) : condition,
  )
}

/** The paths that have to be looked up before these conditions can be judged. */
export function pathsAskedAbout(conditions: Condition[]): string[] {
  return simpleConditionsIn(conditions).flatMap((condition) => pathsIn(patternOf(condition)))
}

export function pathsIn(pattern: FilePattern): string[] {
  return Object.keys(pattern).map(withoutTrailingSlash)
}

export function matchesFiles(pattern: FilePattern, files: Facts['files']): boolean {
  return Object.entries(pattern).every(([path, content]) => {
    const found = files.get(withoutTrailingSlash(path))
    if (path.endsWith('/')) return found?.type === 'directory'
    return found?.type === 'file' && (content === null || content === found.content)
  })
}

const withoutTrailingSlash = (path: string) => path.replace(/\/$/, '')

function patternOf({ condition, params }: SimpleCondition): FilePattern {
  return condition === 'has_files' ? ((params?.files as FilePattern | undefined) ?? {}) : {}
}
