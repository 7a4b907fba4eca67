import { readFile } from 'node:fs/promises'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { getMimeType } from 'hono/utils/mime'
import * as oauth from 'openid-client'
import { createIndex } from './code-index.js'
import { createSignIn } from './sign-in.js'
import { isSigned } from './signature.js'

const FILES = {
  '/': 'index.html',
  '/app.js': 'app.js',
  '/style.css': 'style.css',
  '/icon.svg': 'icon.svg',
}

export async function createServer({
  host,
  origin,
  clientId,
  clientSecret,
  signingSecret,
  folder,
}) {
  const client = await oauth.discovery(new URL(host), clientId, clientSecret, undefined, {
    algorithm: 'oauth2',
    execute: host.startsWith('http:') ? [oauth.allowInsecureRequests] : [],
  })
  const index = createIndex({ host, client, folder })
  const signIn = createSignIn({ host, client, origin })
  const app = new Hono().route('/', signIn.routes)

  // Oriel sends a repository's events one at a time, and again if this fails.
  app.post('/events', bodyLimit({ maxSize: 4_000_000 }), async (c) => {
    const body = await c.req.text()
    if (!isSigned(body, c.req.header(), signingSecret)) return c.text('Wrong signature', 401)
    const { type, repo } = JSON.parse(body)
    await (type === 'deactivate' ? index.forget(repo) : index.update(repo))
    return c.body(null, 204)
  })

  app.get('/search', async (c) => {
    const { repo = '', q = '' } = c.req.query()
    if (!(await signIn.mayRead(c, repo)))
      return c.text('Sign in as someone who can read this repository.', 401)
    const found = await index.search(repo, q)
    return found ? c.json(found) : c.text('This repository is not indexed yet.', 404)
  })

  app.get('/sdk/v1.js', (c) => c.redirect(`${host}/sdk/v1.js`))
  for (const [path, file] of Object.entries(FILES)) {
    const body = await readFile(new URL(file, import.meta.url), 'utf8')
    app.get(path, (c) => c.body(body, 200, { 'content-type': getMimeType(file) }))
  }
  return app
}
