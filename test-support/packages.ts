import { createHash } from 'node:crypto'
import { existsSync, readdirSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { crc32, deflateRawSync, gzipSync } from 'node:zlib'
import { Header } from 'tar'

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex')

/** A tar file. An entry is its content, or the fields of its header, however wrong. */
export function tarOf(entries) {
  const blocks = Object.entries(entries).flatMap(([path, entry]) => {
    const isHeader = entry.constructor === Object
    const content = Buffer.from(isHeader ? '' : entry)
    const header = new Header({
      path,
      type: 'File',
      mode: 0o644,
      size: content.length,
      ...(isHeader && entry),
    })
    header.encode()
    return [header.block, content, Buffer.alloc(-content.length & 511)]
  })
  return Buffer.concat([...blocks, Buffer.alloc(1024)])
}

export const archiveOf = (entries, folder = '') =>
  gzipSync(
    tarOf(
      Object.fromEntries(Object.entries(entries).map(([path, entry]) => [folder + path, entry])),
    ),
  )

/** A zip file. An entry is its content, or that and the fields of its header, however wrong. */
export function zipOf(entries) {
  const numbers = (width, ...values) =>
    values.map((value) => Buffer.from(Uint32Array.of(value).buffer, 0, width))
  let files = Buffer.alloc(0)
  const index = Object.entries(entries).map(([path, entry]) => {
    const {
      content,
      flags = 0,
      method = 8,
      mode = 0o100644,
      ...wrong
    } = entry.constructor === Object ? entry : { content: entry }
    const [name, packed] = [Buffer.from(path), deflateRawSync(content)]
    const { checksum = crc32(content), size = Buffer.byteLength(content) } = wrong
    const fields = [
      ...numbers(2, 20, flags, method, 0, 33),
      ...numbers(4, checksum, packed.length, size),
      ...numbers(2, name.length, 0),
    ]
    const place = [...numbers(2, 0, 0, 0), ...numbers(4, mode << 16, files.length)]
    files = Buffer.concat([files, ...numbers(4, 0x04034b50), ...fields, name, packed])
    return Buffer.concat([
      ...numbers(4, 0x02014b50),
      ...numbers(2, 0x314),
      ...fields,
      ...place,
      name,
    ])
  })
  const directory = Buffer.concat(index)
  const end = [
    ...numbers(4, 0x06054b50, 0),
    ...numbers(2, index.length, index.length),
    ...numbers(4, directory.length, files.length),
  ]
  return Buffer.concat([files, directory, ...end, Buffer.alloc(2)])
}

/** The files of a Cozy app whose index shows its token. */
export function cozyApp(manifest = {}, files = {}) {
  return {
    'manifest.webapp': JSON.stringify({
      slug: 'notes',
      name: 'Notes',
      version: '1.0.0',
      ...manifest,
    }),
    'index.html': `<p data-token="{{.Token}}">Version ${manifest.version ?? '1.0.0'}`,
    ...files,
  }
}

/** Calls Cozy's API with a caller's credentials. */
export function cozyCaller(origin, credentials = {}) {
  async function call(method, path, attributes?) {
    const response = await fetch(origin + path, {
      method,
      headers: credentials,
      body: attributes && JSON.stringify({ data: { attributes } }),
    })
    const answer = await response.text()
    const body = answer ? JSON.parse(answer) : {}
    const app = [body.data].flat()[0]
    return { status: response.status, body, app, cause: body.errors?.[0].detail }
  }
  const order =
    (method) =>
    (slug, Source?, more = {}) =>
      call(method, `/apps/${slug}?${new URLSearchParams({ ...(Source && { Source }), ...more })}`)
  return { call, install: order('POST'), update: order('PUT') }
}

/** Node resolves no name under localhost, so this connects to the port and names the host. */
export function fetchSite(url, headers = {}, port = new URL(url).port) {
  const { host, origin } = new URL(url)
  const options = {
    host: '127.0.0.1',
    port,
    path: url.slice(origin.length),
    headers: { host, ...headers },
  }
  return new Promise((resolve, reject) => {
    get(options, async (response) =>
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: await text(response),
      }),
    ).on('error', reject)
  })
}

/** Gets a package's cookie as a browser does, and gives a function that fetches with it. */
export async function enterSite(caller, url, port?) {
  const { origin } = new URL(url)
  const { code } = (await caller.post('/me/entry-codes', { origin })).body
  const { headers } = await fetchSite(`${origin}/-/enter?code=${code}`, {}, port)
  const cookie = headers['set-cookie'][0].split(';')[0]
  return (path, more = {}) => fetchSite(origin + path, { cookie, ...more }, port)
}

export const tokenIn = ({ body }) => /data-token="(.*?)"/.exec(body)[1]

/** What a test of packages needs, around a registry and sites that are already running. */
export function packagesOn(oriel, sites) {
  const address = `http://localhost:${oriel.port}`
  const as = (account) => cozyCaller(address, oriel[account].credentials)
  const offer = (name, body) => sites.serve(`files/${name}.tar.gz`, { body })
  const folder = join(oriel.dataDir, 'packages')
  const folders = () => (existsSync(folder) ? readdirSync(folder) : [])
  const seeded = folders()

  async function install(slug, files, account = 'contributor') {
    const { app, cause } = await as(account).install(slug, offer(slug, archiveOf(files)))
    if (cause) throw new Error(cause)
    const url = app.links.related
    const visit = await enterSite(oriel[account], url)
    const token = async () => tokenIn(await visit('/'))
    const asApp = async () => cozyCaller(address, { authorization: `Bearer ${await token()}` })
    return { url, origin: new URL(url).origin, visit, token, asApp }
  }
  return {
    as,
    offer,
    install,
    newFolders: () => folders().filter((name) => !seeded.includes(name)),
  }
}

export const infoXml = (id, version) => `<?xml version="1.0"?>
  <info><id>${id}</id><name>${id}</name><description>Reads feeds</description><author>Oriel</author>
  <version>${version}</version><licence>agpl</licence>
  <dependencies><owncloud min-version="9.0"/></dependencies></info>`

/** The files of an app with one service, named `job`. */
export const withService = (trigger, script, manifest = {}) =>
  cozyApp(
    { services: { job: { type: 'node', file: '/job.js', trigger } }, ...manifest },
    { 'job.js': script },
  )

/** Flips the operator's switch, and gives the package's id. */
export async function allowServices(operator, slug) {
  const { id, source } = (await operator.get('/packages')).body.packages.find(
    (each) => each.slug === slug,
  )
  await operator.put(`/packages/${id}/services`, { source })
  return id
}
