import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { HOUR } from '../../lib/time.ts'
import { createRepo, type SeedCommit, type SeedRepo } from './history.ts'

const ATLAS_FILES = {
  'README.md': `# Atlas

Atlas turns coordinates into map tiles. It is a sample repository: the tabs above it and the
panels beside it come from **apps**, each served from its own site.

## Try this

1. Open an app's tab, and see that it has an address of its own.
2. Sign in as \`maintainer\` and open **Settings**.
3. Turn an app off. It disappears from every open page.

\`\`\`js
import { tileAt } from './src/tiles.js'

tileAt({ latitude: 51.5, longitude: -0.12 }, 12) // { x: 2046, y: 1362 }
\`\`\`

[Zoom levels](docs/zoom-levels.md) lists the scales.
`,
  'docs/zoom-levels.md':
    '# Zoom levels\n\n| Zoom | Tiles |\n|---|--:|\n| 0 | 1 |\n| 1 | 4 |\n| 2 | 16 |\n',
  'package.json': '{\n  "name": "atlas",\n  "type": "module"\n}\n',
  'src/tiles.js': `export function tileAt({ latitude, longitude }, zoom) {
  const mercator = Math.asinh(Math.tan((latitude * Math.PI) / 180))
  return {
    x: Math.floor(((longitude + 180) / 360) * 2 ** zoom),
    y: Math.floor(((1 - mercator / Math.PI) / 2) * 2 ** zoom),
  }
}
`,
}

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
function history(length: number, authors: string[], files: Record<string, string>): SeedCommit[] {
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

const repos = (): Record<string, SeedRepo> => ({
  'maintainer/atlas': {
    description: 'Map tiles from coordinates, in a few lines',
    isPublic: true,
    commits: history(
      160,
      ['maintainer', 'maintainer', 'maintainer', 'contributor', 'contributor', 'release-bot'],
      ATLAS_FILES,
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
  await Promise.all(
    Object.entries(repos()).map(([fullName, repo]) =>
      createRepo(join(folder, `${fullName}.git`), repo),
    ),
  )
}
