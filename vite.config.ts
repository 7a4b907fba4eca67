import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { NONCE_PLACEHOLDER } from './src/server/pages/html/document.ts'
import { bootScript } from './tooling/boot-script.ts'
import { BROWSERS } from './tooling/bundle.ts'
import { descriptorSchema } from './tooling/descriptor-schema.ts'
import { guestPackage } from './tooling/guest-package.ts'
import { helpdesk } from './tooling/helpdesk.ts'
import { hostStyles } from './tooling/host-styles.ts'
import { mockedBackend } from './tooling/mocked-backend.ts'
import { precompress } from './tooling/precompress.ts'
import { programs } from './tooling/programs.ts'
import { sizeBudgets } from './tooling/size-budgets.ts'
import { standaloneScripts } from './tooling/standalone-scripts.ts'

const SDK = { folder: 'sdk', entry: 'src/guest/index.ts', global: 'Oriel' }

const EMBED = { folder: 'embed', entry: 'src/embed/index.ts' }

const EMBED_BOOT = {
  folder: 'embed',
  fileName: 'boot.js',
  entry: 'src/embed/boot.ts',
  global: 'embed',
}

const EMBED_SIDE_SCRIPTS = ['context', 'list'].map((name) => ({
  folder: 'embed',
  fileName: `${name}.js`,
  entry: `src/embed/${name}-script.ts`,
}))

const GITEA = { folder: 'embed/gitea', entry: 'src/embed/gitea/index.ts' }

const AP = {
  folder: 'atlassian-connect',
  fileName: 'all.js',
  entry: 'src/guest/ap/index.ts',
  global: 'AP',
}

export default defineConfig({
  html: { cspNonce: NONCE_PLACEHOLDER },
  build: {
    target: BROWSERS,
    outDir: 'dist/web',
    // With one stylesheet, a user app's CSS always comes after all of the shell's.
    cssCodeSplit: false,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
  // As a module, the highlighter's worker can load each grammar on demand.
  worker: { format: 'es' },
  // The development server does not look into workers, and would reload the page on finding this.
  optimizeDeps: { include: ['lowlight'] },
  plugins: [
    react(),
    bootScript({ entry: 'src/shell/boot.ts', shell: 'src/shell/app.tsx' }),
    descriptorSchema(),
    standaloneScripts([SDK, EMBED, EMBED_BOOT, ...EMBED_SIDE_SCRIPTS, GITEA, AP]),
    guestPackage(),
    hostStyles(),
    sizeBudgets([
      { name: 'The guest SDK', maxBytes: 7000, roots: ['sdk/v1.js'] },
      { name: 'Connect’s all.js', maxBytes: 8000, roots: ['atlassian-connect/all.js'] },
      { name: 'The embed', maxBytes: 25_000, roots: ['embed/v1.js'] },
      { name: 'The embed’s catalog', maxBytes: 100_000, roots: ['embed/catalog-*.js'] },
      { name: 'What a frame waits for', maxBytes: 28_000, roots: ['index.html'] },
      {
        name: 'The repo page’s JavaScript',
        maxBytes: 130_000,
        roots: ['index.html', 'src/shell/app.tsx'],
      },
    ]),
    precompress(),
    programs(),
    helpdesk(),
    mockedBackend(EMBED_BOOT),
  ],
})
