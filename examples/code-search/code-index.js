import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as oauth from 'openid-client'

const MAX_FILES = 200
const MAX_MATCHES = 100

/** Keeps the text of each repository's default branch, in one JSON file for each. */
export function createIndex({ host, client, folder }) {
  const nameOf = (repo) => `${encodeURIComponent(repo)}.json`

  async function update(repo) {
    // Enabled on a whole account, it is told only the owner. Each repository follows on its next push.
    if (!repo.includes('/')) return
    const get = await openRepo(repo)
    const details = await get('')
    if (!details) return forget(repo)

    const files = details.head ? await readFiles(get, details.head.commit) : []
    const file = join(folder, nameOf(repo))
    await mkdir(folder, { recursive: true })
    await writeFile(`${file}.new`, JSON.stringify(files))
    await rename(`${file}.new`, file)
  }

  /** Reads with a token in the app's own name, as no viewer is there when an event arrives. */
  async function openRepo(repo) {
    const { access_token } = await oauth.clientCredentialsGrant(client)
    const base = `${host}/api/v1/repos/${repo.split('/').map(encodeURIComponent).join('/')}`
    return async (path) => {
      const response = await fetch(base + path, {
        headers: { authorization: `Bearer ${access_token}` },
      })
      if (!response.ok && response.status !== 404) throw new Error(await response.text())
      return response.ok ? response.json() : undefined
    }
  }

  /** Takes `owner/name`, or an owner for all of theirs. */
  async function forget(name) {
    for (const file of await readdir(folder).catch(() => [])) {
      if (file === nameOf(name) || file.startsWith(encodeURIComponent(`${name}/`)))
        await rm(join(folder, file))
    }
  }

  async function search(repo, query) {
    const files = await readFile(join(folder, nameOf(repo)), 'utf8').then(JSON.parse, () => {})
    if (!files) return undefined
    const wanted = query.toLowerCase()
    const matches = files
      .flatMap(({ path, lines }) => lines.map((text, index) => ({ path, line: index + 1, text })))
      .filter(({ text }) => wanted && text.toLowerCase().includes(wanted))
    return { files: files.length, total: matches.length, matches: matches.slice(0, MAX_MATCHES) }
  }

  return { update, forget, search }
}

async function readFiles(get, rev) {
  const files = []
  const paths = ['']
  // The loop also visits the paths that it adds.
  for (const [visited, path] of paths.entries()) {
    if (visited > MAX_FILES) break
    const { entries = [], text } = (await get(`/files?${new URLSearchParams({ rev, path })}`)) ?? {}
    paths.push(...entries.map(({ name }) => (path ? `${path}/${name}` : name)))
    if (text) files.push({ path, lines: text.split('\n') })
  }
  return files
}
