import { readdir, realpath, stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { MAX_FILES, tooMany } from '../../server/packages/archive/limits.ts'
import type { PackageFiles } from '../../server/packages/uploads/contents.ts'
import { contains } from '../paths.ts'

/** Whatever is uploaded is public, and these may hold secrets. */
const PRIVATE = /^\.|^node_modules$|^__MACOSX$/
/** What an app with no build step has beside its pages, for npm and for its tests. */
const TOOLING =
  /^(package(-lock)?\.json|(pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)|test-results|playwright-report|playwright\.config\.\w+|.+\.(spec|test)\.[cm]?[jt]sx?)$/

/** Lists the files to upload. A link counts as a copy, if what it leads to is uploaded too. */
export async function listFiles(folder: string) {
  const root = await realpath(folder)
  const files: PackageFiles = new Map()
  const linksOut: string[] = []
  let folderCount = 0

  /** `ancestors` are real paths, by which a link that leads in a circle is known. */
  async function visit(here: string, prefix: string, ancestors: string[]): Promise<void> {
    if (folderCount++ > MAX_FILES) throw tooMany('folders')
    for (const entry of await readdir(here, { withFileTypes: true })) {
      const path = prefix + entry.name
      if (PRIVATE.test(entry.name) || TOOLING.test(path)) continue
      const written = join(here, entry.name)
      const real = entry.isSymbolicLink() ? await realpath(written).catch(() => '') : written
      if (!real || ancestors.includes(real)) continue
      if (!contains(root, real)) linksOut.push(path)
      if (
        relative(root, real)
          .split(sep)
          .some((name) => PRIVATE.test(name))
      )
        continue
      const kind = entry.isSymbolicLink() ? await stat(real) : entry
      if (kind.isDirectory()) await visit(real, `${path}/`, [...ancestors, real])
      else if (kind.isFile()) files.set(path, real)
      if (files.size > MAX_FILES) throw tooMany('files')
    }
  }
  await visit(root, '', [root])
  return { files, linksOut }
}
