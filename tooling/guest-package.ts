import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { create } from 'tar'
import type { Plugin } from 'vite'
import oriel from '../package.json' with { type: 'json' }
import { specifiersIn } from './import-graph.ts'

/** The package as a folder, for `npm publish`. */
const FOLDER = 'dist/oriel-guest'
const TARBALL = 'sdk/oriel-guest.tgz'

const entryAt = (path: string) => ({ types: `./${path}.d.ts`, default: `./${path}.js` })
const SDK = entryAt('guest/index')
const HOOKS = entryAt('guest/react/index')

const MANIFEST = {
  name: 'oriel-guest',
  version: oriel.version,
  description: 'The SDK for apps that run in Oriel’s tabs and panels, with React hooks.',
  keywords: ['oriel', 'sdk', 'iframe', 'react'],
  license: oriel.license,
  type: 'module',
  sideEffects: false,
  exports: { '.': SDK, './react': HOOKS, './package.json': './package.json' },
  // These three are for tools that do not read `exports`.
  main: SDK.default,
  types: SDK.types,
  typesVersions: { '*': { react: [HOOKS.types] } },
  peerDependencies: { react: oriel.peerDependencies.react },
  peerDependenciesMeta: { react: { optional: true } },
}

/** Packs what `tsc` has made of src/guest as the npm package `oriel-guest`. */
export function guestPackage(): Plugin {
  return {
    name: 'oriel:guest-package',
    apply: 'build',
    async generateBundle() {
      const files = new Map([
        ['package.json', `${JSON.stringify(MANIFEST, null, 2)}\n`],
        ['README.md', readFileSync('src/guest/README.md', 'utf8')],
        ['LICENSE', readFileSync('LICENSE', 'utf8')],
        ...modulesReachedFrom([SDK, HOOKS].flatMap(Object.values)),
      ])
      rmSync(FOLDER, { recursive: true, force: true })
      for (const [name, text] of files) {
        mkdirSync(dirname(join(FOLDER, name)), { recursive: true })
        writeFileSync(join(FOLDER, name), text)
      }
      this.emitFile({ type: 'asset', fileName: TARBALL, source: await pack([...files.keys()]) })
    },
  }
}

/** The text of these files in dist/, and of all that they import, by path. */
function modulesReachedFrom(entries: string[]): [string, string][] {
  const reached = new Set(entries.map(posix.normalize))
  for (const file of reached) {
    for (const specifier of specifiersIn(join('dist', file))) {
      if (specifier in MANIFEST.peerDependencies) continue
      if (!specifier.startsWith('.'))
        throw new Error(`oriel-guest has no dependencies, but its ${file} imports ${specifier}.`)
      const extension = file.endsWith('.d.ts') ? '.d.ts' : '.js'
      reached.add(posix.join(posix.dirname(file), specifier).replace(/\.[jt]s$/, extension))
    }
  }
  // `tsc` leaves `.ts` in the imports of declarations, which not every consumer's compiler follows.
  const read = (file: string) =>
    readFileSync(join('dist', file), 'utf8').replace(/(?<=from '\.[^']+)\.ts'/g, ".js'")
  return [...reached].map((file) => [file, read(file)])
}

/** Lock files hold the tarball's hash, so it has no trace of when, where or by whom it was built. */
function pack(names: string[]): Promise<Buffer> {
  return create(
    {
      cwd: FOLDER,
      prefix: 'package',
      gzip: { level: 9 },
      portable: true,
      mtime: new Date('2000-01-01T00:00:00Z'),
      onWriteEntry({ stat }) {
        if (stat) stat.mode = 0o100644
      },
    },
    names.toSorted(),
  ).concat()
}
