import type { Condition, FilePattern, SimpleCondition } from './condition.ts'
import { hasRight, RIGHTS, type Right } from './rights.ts'

/** An entry of the default branch. `content` is absent if the file is too long to match. */
export type FileFact = { type: 'directory' } | { type: 'file'; content?: string }

/** All that a condition can ask about. */
export interface Facts {
  isSignedIn: boolean
  /** The viewer's right on the page's resource. */
  right: Right
  /** The objects that a condition's `target` path starts from, such as `repository`. */
  context: Record<string, unknown>
  /** Has an entry for each path from `pathsAskedAbout` that exists in the repository. */
  files: ReadonlyMap<string, FileFact>
  /** The keys of the apps that are enabled on the resource. */
  enabledApps?: ReadonlySet<string>
}

type Predicate = (condition: SimpleCondition, facts: Facts) => boolean

const IS_PRIVATE = 'repository.is_private'

const never: Predicate = () => false
const hasFiles: Predicate = (condition, { files }) => {
  const pattern = patternOf(condition)
  return pathsIn(pattern).length > 0 && matchesFiles(pattern, files)
}

/** Only an account's owner has rights on it, so the permission's level does not matter. */
const hasAccountPermission: Predicate = ({ params }, { context }) => {
  const viewer = valueAt('user.uuid', context)
  const owner = valueAt('repository.owner.uuid', context) ?? valueAt('target_user.uuid', context)
  return viewer !== undefined && viewer === owner && params?.permission !== undefined
}

const PREDICATES = new Map<string, Predicate>([
  ['user_is_logged_in', (_, { isSignedIn }) => isSignedIn],
  [
    'has_permission',
    ({ params }, { right }) =>
      RIGHTS.some((needed) => needed === params?.permission && hasRight(right, needed)),
  ],
  ['has_account_permission', hasAccountPermission],
  ['has_workspace_permission', hasAccountPermission],
  ['meets_access_requirements', (_, { right }) => hasRight(right, 'read')],
  ['equals', ({ target, params }, { context }) => isSame(valueAt(target, context), params?.value)],
  [
    'contains',
    ({ target, params }, { context }) => contains(valueAt(target, context), params?.value),
  ],
  ['property_exists', ({ target }, { context }) => valueAt(target, context) !== undefined],
  ['is_repo_private', (_, { context }) => valueAt(IS_PRIVATE, context) === true],
  ['is_binary', (_, { context }) => valueAt('file.is_binary', context) === true],
  [
    'scm',
    (condition, { context }) => isSame(valueAt('repository.scm', context), argumentOf(condition)),
  ],
  ['has_addon', (condition, { enabledApps }) => !!enabledApps?.has(argumentOf(condition) ?? '')],
  ['has_file', hasFiles],
  ['has_files', hasFiles],
  // This host has no issue tracker, paid plans or feature flags.
  ['has_issue_permission', never],
  ['user_has_premium', never],
  ['has_feature', never],
  ['flag_is_active', never],
])

export const CONDITION_NAMES = [...PREDICATES.keys()]

export function isKnownCondition(name: string): boolean {
  return PREDICATES.has(name)
}

/** Whether all conditions hold. An unknown condition makes this false, even if it is inverted. */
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
      : Boolean(PREDICATES.get(condition.condition)?.(condition, facts))
  return result !== Boolean(condition.invert)
}

export function simpleConditionsIn(conditions: Condition[]): SimpleCondition[] {
  return conditions.flatMap((condition) =>
    'conditions' in condition ? simpleConditionsIn(condition.conditions) : condition,
  )
}

/** Lists the paths that must be in `Facts.files` before these conditions are evaluated. */
export function pathsAskedAbout(conditions: Condition[]): string[] {
  return simpleConditionsIn(conditions).flatMap((condition) => pathsIn(patternOf(condition)))
}

/** Whether a module's conditions, or a placeholder in its URL, ask if the repository is private. */
export function readsVisibility({ url, when = [] }: { url: string; when?: Condition[] }): boolean {
  const asks = ({ condition, target }: SimpleCondition) =>
    condition === 'is_repo_private' || target === IS_PRIVATE
  return url.includes(`{${IS_PRIVATE}}`) || simpleConditionsIn(when).some(asks)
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

function patternOf(condition: SimpleCondition): FilePattern {
  if (condition.condition === 'has_files') return (condition.params?.files ?? {}) as FilePattern
  const path = condition.condition === 'has_file' && argumentOf(condition)
  return path ? { [path]: null } : {}
}

/** Returns the string parameter of a condition that takes only one, whatever its name. */
export function argumentOf({ params = {} }: SimpleCondition): string | undefined {
  return Object.values(params).find((value) => typeof value === 'string')
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

/** Returns the value at a dotted path, such as `repository.owner.uuid`. */
export function valueAt(path: string | undefined, context: Facts['context']): unknown {
  const step = (value: unknown, name: string) =>
    isObject(value) && Object.hasOwn(value, name) ? value[name] : undefined
  return path?.split('.').reduce(step, context) ?? undefined
}

/** Compares scalars as text, because descriptors write both `true` and `"true"`. */
function isSame(found: unknown, wanted: unknown): boolean {
  const areScalars = [found, wanted].every((value) => value !== undefined && !isObject(value))
  return areScalars && String(found) === String(wanted)
}

function contains(whole: unknown, part: unknown): boolean {
  if (typeof whole === 'string') return typeof part === 'string' && whole.includes(part)
  const members = Array.isArray(whole) ? whole : isObject(whole) ? Object.keys(whole) : []
  return members.some((member) => isSame(member, part))
}
