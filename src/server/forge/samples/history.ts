import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { git } from '../../lib/git.ts'
import { markPublic } from '../git/markers.ts'

/** The content of files, by path. */
export type SeedFiles = Record<string, string | Uint8Array>

export interface SeedCommit {
  author: string
  message: string
  date: Date
  /** The files that the commit adds or replaces. */
  files: SeedFiles
}

export interface SeedRepo {
  description?: string
  isPublic?: boolean
  branch?: string
  commits: SeedCommit[]
}

/** Makes a bare repository with a whole history, in two runs of git. */
export async function createRepo(
  gitDir: string,
  { description, isPublic, branch = 'main', commits }: SeedRepo,
): Promise<void> {
  await mkdir(gitDir, { recursive: true })
  await git(gitDir, ['init', '--bare', '--template=', `--initial-branch=${branch}`])
  const stream = Buffer.concat(commits.flatMap((commit) => toImportStream(commit, branch)))
  await git(gitDir, ['fast-import', '--quiet'], stream)
  if (description) await writeFile(join(gitDir, 'description'), description)
  if (isPublic) await markPublic(gitDir, true)
}

function toImportStream({ author, message, date, files }: SeedCommit, branch: string): Buffer[] {
  const data = (content: string | Uint8Array) => [
    `data ${Buffer.byteLength(content)}\n`,
    content,
    '\n',
  ]
  const committer = `${author} <${author}@example.com> ${Math.floor(date.getTime() / 1000)} +0000`
  const changes = Object.entries(files).flatMap(([path, content]) => [
    `M 100644 inline ${path}\n`,
    ...data(content),
  ])
  const parts = [
    `commit refs/heads/${branch}\ncommitter ${committer}\n`,
    ...data(message),
    ...changes,
  ]
  return parts.map((part) => Buffer.from(part))
}
