// The floor: one Hono route that answers with the text in its argument.
import { serve } from '@hono/node-server'
import { Hono } from 'hono'

const [, , body] = process.argv
const app = new Hono().get('/api/v1/modules', (c) =>
  c.body(body, 200, { 'content-type': 'application/json' }),
)
serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
)
