import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { namesIn } from '../../server/lib/files.ts'
import { log } from '../../server/lib/log.ts'

/** Gitea, and Forgejo after it, give every repository this hook. */
const HOOK = 'hooks/pre-receive.d/gitea'

/** Looks at the first entries of each level. `folder` may be Gitea's root, or one owner's folder. */
async function holdsGiteaRepo(folder: string, depth = 2): Promise<boolean> {
  for (const name of (await namesIn(folder)).slice(0, 100)) {
    const path = join(folder, name)
    if (existsSync(join(path, HOOK))) return true
    if (depth > 1 && !name.endsWith('.git') && (await holdsGiteaRepo(path, depth - 1))) return true
  }
  return false
}

export async function warnIfGiteaStorage(folder: string): Promise<void> {
  if (!(await holdsGiteaRepo(folder))) return
  log.warn(
    { folder },
    'The folder in --repos looks like Gitea’s own storage. Oriel serves to anyone each repository that has a git-daemon-export-ok file, and Gitea leaves that file in some that it hides behind sign-in. Leave out --repos, and run "oriel gitea setup".',
  )
}
