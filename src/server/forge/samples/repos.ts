import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { readFiles } from '../../lib/files.ts'
import { PACKAGE_ROOT } from '../../lib/package-root.ts'
import { HOUR } from '../../lib/time.ts'
import { createRepo, type SeedCommit, type SeedFiles, type SeedRepo } from './history.ts'

const ATLAS_FOLDER = join(PACKAGE_ROOT, 'examples', 'atlas')

const VERBS = [
  'Speed up',
  'Document',
  'Simplify',
  'Test',
  'Fix rounding in',
  'Tidy',
  'Handle edge cases in',
]
const TOPICS = [
  'the tile cache',
  'zoom limits',
  'the projection',
  'label placement',
  'bounding boxes',
]

/** An uneven history that ends an hour ago. It is the same on every run, but for its dates. */
function history(length: number, authors: string[], files: SeedFiles): SeedCommit[] {
  let seed = length
  const pick = <Item>(items: Item[]) => {
    seed = (seed * 16_807) % 2_147_483_647
    return items[seed % items.length] as Item
  }
  let time = Date.now()
  const newestFirst = Array.from({ length }, (_, age): SeedCommit => {
    time -= (age === 0 ? 1 : pick([1, 2, 3, 5, 19, 22, 26, 47, 70, 150])) * HOUR
    const isFirst = age === length - 1
    const message = isFirst ? 'Start the project' : `${pick(VERBS)} ${pick(TOPICS)}`
    return {
      author: pick(authors),
      message,
      date: new Date(time),
      files: isFirst ? files : { 'NOTES.txt': `${message}.\n` },
    }
  })
  return newestFirst.reverse()
}

const repos = (atlasFiles: SeedFiles): Record<string, SeedRepo> => ({
  'maintainer/atlas': {
    description: 'Map tiles from coordinates, in a few lines',
    isPublic: true,
    commits: history(
      160,
      ['maintainer', 'maintainer', 'maintainer', 'contributor', 'contributor', 'release-bot'],
      atlasFiles,
    ),
  },
  'maintainer/vault': {
    description: 'Plans that are not public yet',
    commits: history(12, ['maintainer'], {
      'README.md': '# Vault\n\nOnly `maintainer` can see this.\n',
    }),
  },
  'contributor/field-notes': {
    description: 'Notes from surveying trips',
    isPublic: true,
    commits: history(40, ['contributor'], {
      'README.md': '# Field notes\n\nNo apps are enabled here yet.\n',
    }),
  },
})

/** Creates the sample repositories, unless an earlier start did. */
export async function seedRepos(folder: string): Promise<void> {
  if ((await readdir(folder)).includes('maintainer')) return
  const atlasFiles = Object.fromEntries(await readFiles(ATLAS_FOLDER))
  await Promise.all(
    Object.entries(repos(atlasFiles)).map(([fullName, repo]) =>
      createRepo(join(folder, `${fullName}.git`), repo),
    ),
  )
}
