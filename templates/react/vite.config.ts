import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { oriel } from './vite-plugin-oriel.ts'

export default defineConfig({
  // Oriel serves each version of an app from a folder of its own, so URLs must be relative.
  base: './',
  plugins: [react(), oriel()],
})
