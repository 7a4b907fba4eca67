import { afterAll, expect, onTestFinished, test } from 'vitest'
import { signIn } from '../../../../test-support/api.ts'
import {
  archiveOf,
  cozyApp,
  cozyCaller,
  enterSite,
  fetchSite,
  packagesOn,
  tokenIn,
} from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { fillTemplate } from '../../compat/cozy/template.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { install } = packagesOn(oriel, sites)

const routes = {
  '/': { folder: '/', index: 'index.html' },
  '/public': { folder: '/shared', index: 'index.html', public: true },
  '/public/admin': { folder: '/', index: 'admin.html' },
  '/assets': { folder: '/assets', public: true },
}
const files = cozyApp(
  { routes },
  {
    'admin.html': 'Admin {{.AppSlug}}',
    'secret.js': '{{.Token}}',
    'shared/index.html': '<p data-token="{{.Token}}">Public',
    'assets/app.badf00dbadf00d.js': 'hashed',
    'assets/app.badf00d.js': 'plain',
  },
)
const { origin, visit } = await install('notes', files)

test('two users’ apps with one slug share nothing', async () => {
  const other = await install('notes', files, 'maintainer')
  expect(other.origin).not.toBe(origin)
  expect((await oriel.maintainer.post('/me/entry-codes', { origin })).status).toBe(404)
  const { code } = (await oriel.maintainer.post('/me/entry-codes', { origin: other.origin })).body
  expect((await fetchSite(`${origin}/-/enter?code=${code}`)).status).toBe(401)
})

test('the longest route wins, by whole segments', async () => {
  const statusOf = async (path) => (await fetchSite(origin + path)).status
  expect((await fetchSite(`${origin}/public/`)).body).toContain('Public')
  expect((await visit('/public/admin')).body).toBe('Admin notes')
  for (const path of [
    '/',
    '/public/admin',
    '/public//admin',
    '/publicity',
    '/assets/../secret.js',
  ]) {
    expect(await statusOf(path), path).toBe(302)
  }
  for (const path of [
    '/assets',
    '/assets/none.js',
    '/assets/..%2fsecret.js',
    '/assets/%00',
    '/assets/x'.padEnd(400, 'x'),
  ]) {
    expect(await statusOf(path), path).toBe(404)
  }
  expect((await visit('/api/v1/health')).status).toBe(404)
})

test('only a private index gets a token', async () => {
  const index = await visit('/')
  expect(tokenIn(index)).toMatch(/^oriel_/)
  expect(index.headers['cache-control']).toContain('no-store')
  expect(index.headers['content-security-policy']).toBe(`frame-ancestors 'self' ${oriel.url}`)
  expect(index.headers['access-control-allow-origin']).toBeUndefined()
  expect(tokenIn(await visit('/public'))).toBe('')
  expect((await visit('/secret.js')).body).toBe('{{.Token}}')
})

test('a hashed name is immutable, and any other revalidates', async () => {
  expect((await visit('/assets/app.badf00dbadf00d.js')).headers).toMatchObject({
    'cache-control': 'public, max-age=31536000, immutable',
    'content-type': expect.stringContaining('javascript'),
  })
  const { headers } = await visit('/assets/app.badf00d.js')
  expect(headers['cache-control']).toBe('public, no-cache')
  expect((await visit('/assets/app.badf00d.js', { 'if-none-match': headers.etag })).status).toBe(
    304,
  )
  expect(await visit('/assets/app.badf00d.js', { range: 'bytes=1-2' })).toMatchObject({
    status: 206,
    body: 'la',
  })
})

test('a code works once, for a partitioned cookie', async () => {
  const toHost = new URL((await fetchSite(`${origin}/public/admin?a=b`)).headers.location)
  const path = toHost.pathname + toHost.search
  expect((await oriel.anonymous.fetch(path)).headers.get('location')).toMatch(/^\/-\/sign-in/)
  const withCode = (await oriel.contributor.fetch(path)).headers.get('location')
  const { headers } = await fetchSite(withCode)
  expect(headers.location).toBe(`${origin}/public/admin?a=b`)
  expect(headers['set-cookie'][0]).toMatch(/^__Host-.*HttpOnly; Secure; SameSite=None; Partitioned/)
  expect((await fetchSite(withCode)).status).toBe(401)
  expect((await oriel.contributor.fetch('/-/enter?url=http://other.localhost/')).status).toBe(404)
})

test('signing out ends the cookie and the token', async () => {
  const session = await signIn(oriel.url, 'contributor')
  const inSession = await enterSite(session, origin)
  const app = cozyCaller(oriel.url, { authorization: `Bearer ${tokenIn(await inSession('/'))}` })
  await session.delete('/session')
  expect((await inSession('/')).status).toBe(302)
  expect((await app.call('GET', '/apps/notes')).cause).toMatch(/^Expired token/)
})

test('variables are escaped for their place', () => {
  const Name = `"'</script> \\&`
  const fill = (page) => fillTemplate(page, { Name })
  expect(fill('<p title="{{.Name}}">{{ .Name }} {{ mustache }} {{.Other}}')).toBe(
    '<p title="&#34;&#39;&#60;/script&#62; \\&#38;">&#34;&#39;&#60;/script&#62; \\&#38; {{ mustache }} {{.Other}}',
  )
  expect(fill('<p title={{.Name}}>')).not.toMatch(/=.* /)
  const script = fill(
    `<script id="x">// it's\nreturn [{{.Name}}, '{{.Name}}', "\\"{{.Name}}"]</script>`,
  )
  expect(Function(/>(.*?)<\/script>/s.exec(script)[1])()).toEqual([Name, Name, `"${Name}`])
})

test('the apps domain must be another site than the host’s', async () => {
  const start = (publicUrl, appsDomain) =>
    startTestRegistry(onTestFinished, { publicUrl, appsDomain })
  await expect(start('https://oriel.example.com', 'apps.example.com')).rejects.toThrow(
    /another site/,
  )
  const behindProxy = await start('https://oriel.example.com', 'example.net')
  const { as, offer } = packagesOn(behindProxy, sites)
  const { related } = (await as('contributor').install('notes', offer('notes', archiveOf(files))))
    .app.links
  expect(related).toMatch(/^https:\/\/notes-\w+\.example\.net\/$/)
  const inside = await enterSite(behindProxy.contributor, related, behindProxy.port)
  expect((await inside('/')).body).toContain('Version 1.0.0')

  const without = packagesOn(await start('https://oriel.example.com'), sites)
  await expect(without.install('notes', files)).rejects.toThrow(/--apps-domain/)
})

test.each([
  ['utf-16', Buffer.from('\ufeff{{.AppName}}: café €', 'utf16le')],
  ['windows', Buffer.from('{{.AppName}}: caf\xe9 \x80', 'latin1')],
  ['declared', Buffer.from('<meta charset="iso-8859-15">{{.AppName}}: caf\xe9 \xa4', 'latin1')],
  ['stray-byte', Buffer.concat([Buffer.from('{{.AppName}}: café €'), Buffer.of(0xff)])],
])('an index that is not UTF-8 is read as it was saved: %s', async (slug, page) => {
  const { visit } = await install(slug, cozyApp({}, { 'index.html': page }))
  expect((await visit('/')).body).toContain('Notes: café €')
})
