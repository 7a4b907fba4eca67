import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import type { Plugin } from 'vite'

const DESCRIPTOR = 'oriel-app.json'

/** Puts the descriptor into the build, and runs Oriel's preview beside Vite's dev server. */
export function oriel(): Plugin {
  return {
    name: 'oriel',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: DESCRIPTOR, source: readFileSync(DESCRIPTOR) })
    },
    configureServer(server) {
      server.httpServer?.once('listening', () => {
        const preview = spawn('oriel', ['dev'], {
          env: { ORIEL_APP_URL: server.resolvedUrls?.local[0], ...process.env },
          stdio: ['ignore', 'inherit', 'inherit'],
          shell: process.platform === 'win32',
        })
        preview.on('error', () => console.error('The preview needs "oriel" on the PATH.'))
        server.httpServer?.once('close', () => preview.kill())
      })
    },
  }
}
