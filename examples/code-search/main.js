// Runs the app by itself. The secrets are on the app's page in Oriel.
import { serve } from '@hono/node-server'
import { createServer } from './server.js'

const { PORT = '4100', CLIENT_SECRET, SIGNING_SECRET, ...env } = process.env
if (!CLIENT_SECRET || !SIGNING_SECRET) throw new Error('Set CLIENT_SECRET and SIGNING_SECRET.')

const { fetch } = await createServer({
  host: env.ORIEL_URL ?? 'http://localhost:4000',
  origin: env.APP_URL ?? `http://code-search.localhost:${PORT}`,
  clientId: env.CLIENT_ID ?? 'code-search',
  clientSecret: CLIENT_SECRET,
  signingSecret: SIGNING_SECRET,
  folder: env.INDEX_DIR ?? 'index',
})
serve({ fetch, port: Number(PORT), hostname: '127.0.0.1' })
