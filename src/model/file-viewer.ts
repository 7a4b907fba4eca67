import type { Module } from './app.ts'
import { type Facts, valueAt } from './evaluate.ts'
import { MAX_PATTERN_DEPTH } from './limits.ts'
import type { ViewedFile } from './resource.ts'
import { matchesNames, matchesText } from './wildcards.ts'

type FileRules = Pick<Module, 'extensions' | 'patterns'>

/** Whether a viewer's extensions or patterns fit a file. With neither, it takes every file. */
export function takesFile(viewer: FileRules, path: string): boolean {
  const { extensions, patterns } = viewer
  if (!extensions && !patterns) return true
  const folded = fold(path)
  const hasExtension = extensions?.some((extension) => folded.endsWith(fold(dotted(extension))))
  return hasExtension || takesByPattern(viewer, path)
}

/** A pattern with a slash is for the whole path, and any other for the file's name. */
export function takesByPattern({ patterns }: FileRules, path: string): boolean {
  if (!patterns) return false
  const names = fold(path).split('/')
  return patterns
    .map(fold)
    .some((pattern) =>
      pattern.includes('/')
        ? names.length <= MAX_PATTERN_DEPTH && matchesNames(partsOf(pattern), names)
        : matchesText(pattern, names.at(-1) ?? ''),
    )
}

/** A path starts at the repository's root, whether or not its pattern starts with `/` or `./`. */
export const partsOf = (pattern: string) => pattern.replace(/^\.?\//, '').split('/')

/** Says which files a viewer takes, as in `.csv files and files named “openapi.json”`. */
export function describeTakenFiles({ extensions, patterns }: FileRules): string {
  if (!extensions && !patterns) return 'every file'
  const kinds = [
    extensions?.length && `${extensions.map(dotted).join(', ')} files`,
    patterns?.length && `files named ${patterns.map((pattern) => `“${pattern}”`).join(', ')}`,
  ]
  return kinds.filter(Boolean).join(' and ') || 'no file'
}

/** A descriptor may write an extension with its dot or without. */
const dotted = (extension: string) => extension.replace(/^\.?/, '.')

/** macOS may store an accent apart from its letter. */
const fold = (text: string) => text.normalize().toLowerCase()

/** The context of a file's page. A file whose text the API withholds counts as binary. */
export const contextOfFile = (
  path: string,
  { size, text }: { size: number; text: string | null },
) => JSON.stringify({ file: { path, size, is_binary: text === null } })

/** The path of the file that a page is about. It is empty on any other page. */
export const filePathIn = (context: Facts['context']) => String(valueAt('file.path', context) ?? '')

/** Another forge's repository may be unknown here. Its file then has no commit. */
export function viewedFileIn(context: Facts['context']): ViewedFile | undefined {
  const revision = valueAt('file.commit.hash', context)
  return typeof revision === 'string' ? { path: filePathIn(context), revision } : undefined
}
