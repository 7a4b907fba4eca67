import type { TreeEntry } from '../../api/contract/repos.ts'
import { isMarkdownPath } from '../../model/markdown.ts'

const OTHER_MARKUP = /\.(re?st|a(scii)?doc|asc|org|rdoc|pod6?|textile|creole|(media)?wiki|txt)$/i

/** Plain `README`, or one with a language, such as `README.de.md`, and any extension. */
const README = /^readme(\.[\w-]+){0,2}$/i

/** The name of the README among a folder's entries. Markdown comes first, and translations last. */
export function findReadme(entries: TreeEntry[]): string | undefined {
  const rank = (name: string) =>
    (name.split('.').length > 2 ? 2 : 0) + (isMarkdownPath(name) ? 0 : 1)
  return entries
    .filter(({ type, name }) => type === 'file' && README.test(name))
    .map(({ name }) => name)
    .filter((name) => !name.includes('.') || isMarkdownPath(name) || OTHER_MARKUP.test(name))
    .sort((a, b) => rank(a) - rank(b))[0]
}
