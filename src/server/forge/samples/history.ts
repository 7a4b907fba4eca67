import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { git } from '../../lib/git.ts'
import { markPublic } from '../git/markers.ts'

export interface SeedCommit {
  author: string
  message: string
  date: Date
  /** The files that the commit adds or replaces, by path. */
  files: Record<string, string>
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
  const stream = commits.map((commit) => toImportStream(commit, branch)).join('')
  await git(gitDir, ['fast-import', '--quiet'], stream)
  if (description) await writeFile(join(gitDir, 'description'), description)
  if (isPublic) await markPublic(gitDir, true)
}

function toImportStream({ author, message, date, files }: SeedCommit, branch: string): string {
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`
  const committer = `${author} <${author}@example.com> ${Math.floor(date.getTime() / 1000)} +0000`
  const changes = Object.entries(files).map(
    ([path, text]) => `M 100644 inline ${path}\n${data(text)}`,
  )
  return `commit refs/heads/${branch}\ncommitter ${committer}\n${data(message)}${changes.join('')}`
}
