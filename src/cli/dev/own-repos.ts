import { existsSync } from 'node:fs'
import { lstat, mkdir, symlink, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { createRepoFinder, type RepoFolder } from '../../server/forge/git/repo-finder.ts'
import { git } from '../../server/lib/git.ts'

const MAX_COPIED_FILES = 5000
const MAX_COPIED_MB = 200

export type OwnRepos = ReturnType<typeof ownRepos>

/**
 * What `--repos DIR` adds, which is only ever read. As under `oriel serve`, DIR may hold
 * repositories. It may also be one, or hold plain files, and then gets an entry in `scratch`.
 */
export function ownRepos(dir: string | undefined, scratch: string, owner: string) {
  const folders = (dir ? [scratch, dir] : []).map(
    (folder): RepoFolder => ({ folder, isReadOnly: true }),
  )
  const finder = createRepoFinder(folders, owner)

  async function addEntryFor(folder: string): Promise<void> {
    const name = basename(folder).replace(/\.git$/, '') || basename(dirname(folder))
    const has = (entry: string) => existsSync(join(folder, entry))
    await mkdir(scratch)
    if (has('.git')) return symlink(folder, join(scratch, name), 'junction')
    const gitDir = join(scratch, `${name}.git`)
    if (['HEAD', 'objects', 'refs'].every(has)) return symlink(folder, gitDir, 'junction')
    if ((await finder.list()).length > 0) return
    await commitCopy(folder, gitDir, owner)
    console.log(`${owner}/${name} is a copy of the files in ${folder}. Restart to copy them again.`)
  }

  return {
    folders,
    owners: async () => (await finder.list()).map(({ owner }) => owner),
    async prepare(samplesFolder: string): Promise<void> {
      if (dir) await addEntryFor(dir)
      for (const sample of await createRepoFinder([{ folder: samplesFolder }], owner).list()) {
        if (finder.locate(sample.owner, sample.name))
          console.warn(`The sample ${sample.fullName} hides your repository of that name.`)
      }
    },
  }
}

/** Commits a folder's files, less those that its `.gitignore` names, to a repository elsewhere. */
async function commitCopy(folder: string, gitDir: string, author: string): Promise<void> {
  await mkdir(join(gitDir, 'info'), { recursive: true })
  await git(gitDir, ['init', '--bare', '--template=', '--initial-branch=main'])
  // The folder's own attributes could make git change line endings or encodings.
  await writeFile(join(gitDir, 'info/attributes'), '* -text -ident -working-tree-encoding\n')
  const identity = ['-c', `user.name=${author}`, '-c', `user.email=${author}@example.com`]
  const inFolder = (args: string[], input?: string) =>
    git(gitDir, ['-C', folder, '--work-tree=.', ...identity, ...args], input)

  const listed = await inFolder(['ls-files', '-z', '--others', '--exclude-standard'])
  // A repository deep in the folder is listed with a slash at its end.
  const paths = listed.split('\0').filter((path) => path && !path.endsWith('/'))
  await requireWithinLimits(folder, paths)
  await inFolder(['update-index', '--add', '-z', '--stdin'], paths.join('\0'))
  await inFolder(['commit', '--quiet', '--message', `Copy ${basename(folder)}`])
}

async function requireWithinLimits(folder: string, paths: string[]): Promise<void> {
  if (paths.length === 0)
    throw new Error(`${folder} holds no repository and no file. Name another folder with --repos.`)
  const stats = await Promise.all(
    paths.slice(0, MAX_COPIED_FILES).map((path) => lstat(join(folder, path))),
  )
  const bytes = stats.reduce((sum, { size }) => sum + size, 0)
  if (paths.length <= MAX_COPIED_FILES && bytes <= MAX_COPIED_MB * 2 ** 20) return
  throw new Error(
    `${folder} holds no repository, and its files are over the limit of ${MAX_COPIED_FILES} files or ${MAX_COPIED_MB} MB. Name a smaller folder with --repos, or a repository.`,
  )
}
