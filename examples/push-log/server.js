import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { getMimeType } from 'hono/utils/mime'
import { pushesPage } from './page.js'
import { openTenants } from './tenants.js'

const KEPT_PUSHES = 500

export async function createServer({ host, folder }) {
  const { tenants, save, authenticate } = openTenants(join(folder, 'tenants.json'))
  const app = new Hono().use(bodyLimit({ maxSize: 4_000_000 }))

  async function signed(c, next) {
    c.set('tenant', await authenticate(c.req))
    return c.var.tenant ? next() : c.text('The token is missing, wrong or expired.', 401)
  }

  // A first install is unsigned, so it may only add a tenant, never replace one.
  app.post('/installed', async (c) => {
    const { baseUrl, clientKey, sharedSecret } = await c.req.json()
    if (baseUrl !== host) return c.text(`This app serves only ${host}.`, 401)
    if (tenants.has(clientKey)) return c.text('That client key is taken.', 409)
    tenants.set(clientKey, { clientKey, sharedSecret, pushes: [] })
    save()
    return c.body(null, 204)
  })

  app.post('/uninstalled', signed, (c) => {
    tenants.delete(c.var.tenant.clientKey)
    save()
    return c.body(null, 204)
  })

  app.post('/webhook', signed, async (c) => {
    const { actor, repository, push } = (await c.req.json()).data
    const pushes = (push?.changes ?? []).map((change) => ({
      repo: repository.uuid,
      at: new Date().toISOString(),
      by: actor?.display_name ?? 'Someone',
      ref: (change.new ?? change.old).name,
      subject: change.closed ? 'Deleted' : (change.new.target.message?.split('\n')[0] ?? ''),
    }))
    c.var.tenant.pushes = [...pushes, ...c.var.tenant.pushes].slice(0, KEPT_PUSHES)
    save()
    return c.body(null, 204)
  })

  // The token covers the query, so the host has checked that the viewer may see this repository.
  app.get('/pushes', signed, (c) => {
    const uuid = c.req.query('repo')
    const pushes = c.var.tenant.pushes.filter(({ repo }) => repo === uuid)
    return c.html(pushesPage(host, uuid, pushes))
  })

  for (const file of ['atlassian-connect.json', 'app.js', 'style.css']) {
    const body = await readFile(new URL(file, import.meta.url), 'utf8')
    app.get(`/${file}`, (c) => c.body(body, 200, { 'content-type': getMimeType(file) }))
  }
  return app
}
