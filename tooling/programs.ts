import { build, type Plugin } from 'vite'

const PROGRAMS = [
  { entry: 'src/server/forge/deploy/hook/main.ts', outDir: 'dist/hook' },
  // `PACKAGE_ROOT` expects to be three folders down.
  { entry: 'src/cli/main.ts', outDir: 'dist/cli/bundled' },
]

/** These look for a native addon or other files beside their own. */
const UNBUNDLED = ['json-schema-to-typescript', 'libsql', 'pg', 'ws']

/**
 * Bundles the git hook and the command line. Every push and every command waits for one of them to
 * start, and Node loads a few files far sooner than a thousand.
 */
export function programs(): Plugin {
  return {
    name: 'oriel:programs',
    async writeBundle() {
      for (const { entry, outDir } of PROGRAMS) {
        await build({
          configFile: false,
          logLevel: 'warn',
          publicDir: false,
          ssr: { noExternal: true, external: UNBUNDLED },
          build: {
            ssr: entry,
            outDir,
            assetsDir: '',
            target: 'node20',
            license: { fileName: 'LICENSES.md' },
          },
        })
      }
    },
  }
}
