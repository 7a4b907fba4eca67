import { build, type Plugin } from 'vite'

/** Bundles the git hook. Every push waits for it, and Node loads one file far sooner than hundreds. */
export function pushHook(): Plugin {
  return {
    name: 'oriel:push-hook',
    async writeBundle() {
      await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        ssr: { noExternal: true },
        build: {
          ssr: 'src/server/forge/deploy/hook/main.ts',
          outDir: 'dist/hook',
          target: 'node20',
        },
      })
    },
  }
}
