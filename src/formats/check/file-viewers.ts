import { partsOf } from '../../model/file-viewer.ts'
import { MAX_VIEWER_PATTERNS } from '../../model/limits.ts'
import type { Draft, Path } from '../draft.ts'
import { quote } from '../report.ts'

type Complaint = [problem: string, hint: string]

/** Warns of what is valid but would never match, and holds an app to its limit of patterns. */
export function checkFileViewers(draft: Draft): void {
  function warn(path: Path, complaint: Complaint | undefined): void {
    if (complaint) draft.report.warn(draft.locate(path), 'never-matches', ...complaint)
  }

  for (const module of draft.paths('modules.*')) {
    const lists = ['extensions', 'patterns'].flatMap((field) => draft.paths(field, module))
    if (draft.at([...module, 'type']) !== 'file-viewer') {
      for (const list of lists) warn(list, NOT_A_VIEWER)
      continue
    }
    if (draft.at([...module, 'on']) === 'profile') warn([...module, 'on'], ON_A_PROFILE)
    if (lists[0] && lists.every((list) => isEmptyList(draft.at(list)))) warn(lists[0], NO_FILE)
  }
  for (const [path, extension] of draft.texts('modules.*.extensions.*'))
    warn(path, faultOfExtension(extension))

  const patterns = draft.texts('modules.*.patterns.*')
  for (const [path, pattern] of patterns) warn(path, faultOfPattern(pattern))
  const [excess] = patterns[MAX_VIEWER_PATTERNS] ?? []
  if (excess) {
    const problem = `takes the app over its limit of ${MAX_VIEWER_PATTERNS} patterns in all`
    draft.error(excess, 'too-large', problem, 'Use "*", or "extensions".')
  }
}

const isEmptyList = (value: unknown) => Array.isArray(value) && value.length === 0

const NOT_A_VIEWER: Complaint = [
  'has no effect, since the module is not a file viewer',
  'Remove it, or make the module’s type "file-viewer".',
]
const ON_A_PROFILE: Complaint = [
  'puts a file viewer on a profile, which has no files',
  'Write "repo".',
]
const NO_FILE: Complaint = [
  'is empty, so the viewer takes no file',
  'Name some files. Without "extensions" and "patterns", it takes every file.',
]

function faultOfExtension(extension: string): Complaint | undefined {
  const problem = `is ${quote(extension)}, which is not an extension`
  const [, meant] = /^\*\.([^*]+)$/.exec(extension) ?? []
  if (/[\s,;|]/.test(extension)) return [problem, 'Give each its own entry, as in ["csv", "tsv"].']
  if (meant) return [problem, `Write ${quote(meant)}, or move it to "patterns".`]
  if (/[*?/]/.test(extension)) return [problem, 'A name or a path belongs in "patterns".']
  return /^\.\.|\.$/.test(extension) ? [problem, 'Write it as "csv" or ".csv".'] : undefined
}

function faultOfPattern(pattern: string): Complaint | undefined {
  if (pattern.endsWith('/'))
    return ['names a folder, and so no file', `For its files, write ${quote(`${pattern}**`)}.`]
  if (partsOf(pattern).some((part) => /^\.{0,2}$/.test(part)))
    return ['matches no path', 'Write it from the repository’s root, with no "//", "." or "..".']
  const [sign] = /^!|[?[{\\]/.exec(pattern) ?? []
  if (!sign) return undefined
  return [
    `holds ${quote(sign)}, which matches only itself`,
    'The wildcards are "*" and "**", and "/" separates folders. Give each choice its own entry.',
  ]
}
