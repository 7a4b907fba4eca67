import { buffer } from 'node:stream/consumers'
import type { Content } from '../../../api/contract/repos.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_TEXT_BYTES } from '../../../model/limits.ts'
import { isMarkdownPath } from '../../../model/markdown.ts'
import type { Repo, RepoObject } from '../../core/forge.ts'
import { decodeText, isBinary } from '../../lib/decode-text.ts'
import { parseMarkdown } from '../../lib/markdown/parse.ts'
import { followLinks } from '../git/links.ts'

const MAX_ENTRIES = 1000

/** The commit that `revision` names, by default the head. Undefined in an empty repository. */
export async function commitAt(
  repo: Repo,
  revision: string | undefined,
): Promise<string | undefined> {
  if (revision === undefined) return (await repo.contents.head())?.commit
  const commit = await repo.contents.resolveServed(revision)
  if (!commit)
    throw new OrielError(
      'not-found',
      `${repo.fullName} has no revision "${revision}". Name a branch, a tag or one of their commits.`,
    )
  return commit
}

export async function readContent(
  repo: Repo,
  revision: string | undefined,
  path: string,
): Promise<Content> {
  const commit = await commitAt(repo, revision)
  if (!commit && !path) return { type: 'directory', entries: [], truncated: false }
  const object = commit && (await repo.contents.find(commit, path))
  if (!commit || !object)
    throw new OrielError('not-found', `${repo.fullName} has no file "${path}".`)

  if (object.type === 'directory') {
    const entries = await repo.contents.list(object)
    entries.sort((a, b) => Number(a.type === 'file') - Number(b.type === 'file'))
    const truncated = entries.length > MAX_ENTRIES
    return { type: 'directory', entries: entries.slice(0, MAX_ENTRIES), truncated }
  }
  const text = await readText(repo, object)
  if (!isMarkdownPath(path)) return { type: 'file', size: object.size, text }

  // A README is often a symbolic link to that of the main package.
  const target = object.isLink && (await followLinks(repo.contents, commit, path))
  const source = typeof target === 'object' ? await readText(repo, target) : text
  const markdown = source === null ? undefined : await parseMarkdown(source)
  return { type: 'file', size: object.size, text, markdown }
}

async function readText({ contents }: Repo, file: RepoObject): Promise<string | null> {
  if (file.size > MAX_TEXT_BYTES) return null
  const text = decodeText(await buffer(contents.read(file)))
  return isBinary(text) ? null : text
}
