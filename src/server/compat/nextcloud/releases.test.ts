import { execFileSync } from 'node:child_process'
import { sign } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import {
  archiveOf,
  cozyApp,
  infoXml,
  packagesOn,
  sha256,
} from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { as, offer, newFolders } = packagesOn(oriel, sites)
const { token } = (await oriel.contributor.post('/tokens', { name: 'releases' })).body

async function store(method, path, body?, authorization = `Token ${token}`) {
  const init = { method, headers: { authorization }, body: JSON.stringify(body) }
  const response = await fetch(`${oriel.url}/nextcloud/api/v1${path}`, init)
  return { status: response.status, cause: JSON.parse((await response.text()) || '{}').detail }
}
const post = (archive, fields = {}, authorization?) =>
  store(
    'POST',
    '/apps/releases',
    { download: offer(sha256(archive), archive), ...fields },
    authorization,
  )
const release = (id, version, folder = id) =>
  archiveOf({ 'appinfo/info.xml': infoXml(id, version) }, `${folder}/`)
const releasesOf = async (key) => (await oriel.anonymous.get(`/apps/${key}/releases`)).body.releases
const refusal = (cause) => ({ status: 400, cause: expect.stringMatching(cause) })

function signerFor(id) {
  const keyFile = join(scratchFolder(onTestFinished), 'key.pem')
  const args = [
    'req',
    '-x509',
    '-newkey',
    'rsa:2048',
    '-nodes',
    '-keyout',
    keyFile,
    '-subj',
    `/CN=${id}`,
  ]
  const certificate = execFileSync('openssl', args, { stdio: 'pipe' }).toString()
  const signatureOf = (bytes) =>
    sign('sha512', Buffer.from(bytes), readFileSync(keyFile)).toString('base64')
  return { signatureOf, registration: { certificate, signature: signatureOf(id) } }
}

test('creates or updates a release, computes its hash, and keeps no download', async () => {
  const archive = release('news', '8.8.2')
  expect((await post(archive)).status).toBe(201)
  expect(
    (await post(archive, { checksum: sha256(archive) }, `Basic ${btoa(`me:${token}`)}`)).status,
  ).toBe(200)
  expect((await post(release('news', '8.1.0'))).status).toBe(201)
  expect(await releasesOf('news')).toMatchObject([
    {
      version: '8.8.2',
      sha256: sha256(archive),
      signature: 'unsigned',
      requirements: [{ name: 'ownCloud', min: '9.0.0' }],
    },
    { version: '8.1.0' },
  ])
  expect((await oriel.anonymous.get('/apps/news')).body.version).toBe('8.8.2')
  expect(newFolders()).toEqual([])
  expect((await as('contributor').install('news')).cause).toMatch(/written in PHP/)

  expect((await store('DELETE', '/apps/news/releases/8.1.0')).status).toBe(204)
  expect((await store('DELETE', '/apps/news/releases/8.1.0')).status).toBe(404)
  expect((await store('DELETE', '/apps/news')).status).toBe(204)
})

test('refuses a bad release by its cause', async () => {
  const good = release('mail', '1.0.0')
  const twoFolders = archiveOf({ 'mail/appinfo/info.xml': infoXml('mail', '1.0.0'), 'other/x': '' })
  expect((await post(good, {}, 'Token wrong')).status).toBe(401)
  expect(await post(good, { download: 'http://files.example/mail.tar.gz' })).toEqual(
    refusal(/HTTPS/),
  )
  expect(await post(good, { checksum: 'f'.repeat(64) })).toEqual(refusal(/sha256/))
  expect(await post(good, { signature: 'AAAA' })).toEqual(refusal(/no registered certificate/))
  expect(await post(good.subarray(0, 80))).toEqual(refusal(/truncated/))
  expect(await post(release('mail', '1.0.0', 'post'))).toEqual(refusal(/top folder, named "mail"/))
  expect(await post(twoFolders)).toEqual(refusal(/one top folder/))
  expect(await post(archiveOf(cozyApp(), 'notes/'))).toEqual(refusal(/no appinfo\/info\.xml/))
  expect((await post(release('insights', '9.0.0'))).status).toBe(403)
  expect((await oriel.anonymous.get('/apps/mail')).status).toBe(404)
  expect(newFolders()).toEqual([])
})

test('checks a signature against the app’s certificate', async () => {
  const [first, second] = [signerFor('deck'), signerFor('deck')]
  const archive = release('deck', '1.0.0')
  const forged = { ...first.registration, signature: second.registration.signature }
  expect(await store('POST', '/apps', forged)).toEqual(refusal(/signature of the id/))
  expect(await store('POST', '/apps', { ...forged, certificate: 'text' })).toEqual(
    refusal(/X\.509/),
  )
  expect((await store('POST', '/apps', first.registration)).status).toBe(201)

  expect(await post(archive)).toEqual(refusal(/need a signature/))
  expect(await post(archive, { signature: second.signatureOf(archive) })).toEqual(
    refusal(/signature of the archive/),
  )
  const wrapped = first.signatureOf(archive).replace(/.{64}/g, '$&\n')
  expect((await post(archive, { signature: wrapped })).status).toBe(201)
  expect(await releasesOf('deck')).toMatchObject([{ signature: 'verified' }])
  expect((await store('POST', '/apps', second.registration)).status).toBe(204)
  expect(await releasesOf('deck')).toMatchObject([{ signature: 'superseded' }])
})

test('registry:// follows channels, on this host and from another', async () => {
  for (const version of ['1.0.0', '1.1.0-beta.2', '1.1.0-beta.10', '1.2.0-dev.abc']) {
    await oriel.contributor.post('/releases', {
      download: offer(version, archiveOf(cozyApp({ version }), 'notes/')),
    })
  }
  expect((await oriel.anonymous.get('/apps/notes')).body.version).toBe('1.0.0')
  const other = await startTestRegistry(onTestFinished, { registries: [oriel.url] })
  for (const user of [as('contributor'), packagesOn(other, sites).as('contributor')]) {
    const versionFrom = async (path) =>
      (await user.update('notes', `registry://notes/${path}`)).app.attributes.version
    expect((await user.install('notes')).app.attributes.version).toBe('1.0.0')
    expect(await versionFrom('beta')).toBe('1.1.0-beta.10')
    expect(await versionFrom('dev/latest')).toBe('1.2.0-dev.abc')
    expect(await versionFrom('1.1.0-beta.2')).toBe('1.1.0-beta.2')
    expect((await user.update('notes', 'registry://notes/weekly')).status).toBe(422)
  }

  offer('1.0.0', archiveOf(cozyApp({ name: 'Swapped' }), 'notes/'))
  expect((await as('maintainer').install('notes')).cause).toMatch(/sha256/)
})
