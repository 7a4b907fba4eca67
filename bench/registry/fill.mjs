import { randomUUID } from 'node:crypto'
import { cpSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { sql } from 'kysely'
import { App } from '../../dist/model/app.js'
import { publishApp } from '../../dist/server/apps/publishing/publish.js'
import { openSession } from '../../dist/server/core/credentials.js'
import { seedRepos } from '../../dist/server/forge/samples/repos.js'
import { startRegistry } from '../../dist/server/start.js'

export const OWNER = 'maintainer'
/** The targets that are real repositories. The others exist only in the store. */
export const REPOS = Array.from({ length: 100 }, (_, number) => `repo-${number}`)

const INSTALLATIONS_PER_APP = 10
const WORDS = 'code review build deploy chart wiki issue test lint docs'.split(' ')
const CATEGORIES = ['tools', 'reports', 'themes']

/**
 * Makes a data folder with `count` apps, and as many targets with ten of them each. Gives the
 * session cookies of as many users as there are repositories. The first is their owner's.
 */
export async function fill(dataDir, count) {
  const samples = `${dataDir}-samples`
  mkdirSync(samples)
  await seedRepos(samples)
  const { deps, close } = await startRegistry({ port: 0, dataDir, operator: OWNER })
  const { store, forge } = deps
  await sql`pragma synchronous = off`.execute(store)

  const targetIds = Array.from({ length: count }, () => randomUUID())
  const cookies = []
  for (const [number, name] of REPOS.entries()) {
    const gitDir = join(dataDir, 'repos', OWNER, `${name}.git`)
    cpSync(join(samples, OWNER, 'atlas.git'), gitDir, { recursive: true })
    targetIds[number] = (await forge.findRepo(OWNER, name)).id
    const user = await forge.ensureUser(number === 0 ? OWNER : `user-${number}`)
    cookies.push(`oriel_session=${await openSession(store, user)}`)
  }

  const publisher = { ...(await forge.ensureUser(OWNER)), isOperator: true }
  for (let number = 0; number < count; number++) {
    const { listing } = await publishApp(deps, appNumbered(number), publisher)
    const rows = Array.from({ length: INSTALLATIONS_PER_APP }, (_, position) => ({
      id: randomUUID(),
      appId: listing.id,
      targetKind: 'repo',
      targetId: targetIds[(number + position) % count],
      enabled: 1,
      position,
    }))
    await store.insertInto('installations').values(rows).execute()
  }
  await close()
  return cookies
}

function appNumbered(number) {
  const digits = String(number).padStart(5, '0')
  const words = [...digits].reverse().map((digit) => WORDS[Number(digit)])
  const when = [{ condition: 'has_files', params: { files: { 'README.md': null } } }]
  return App.parse({
    key: `app-${digits}`,
    name: `${words[0]} ${words[1]} ${digits}`,
    summary: `An ${number % 2 ? 'odd' : 'even'} helper for your ${words[2]} work.`,
    categories: [CATEGORIES[number % CATEGORIES.length]],
    modules: [
      { type: 'tab', on: 'repo', key: 'main', label: 'Tab', url: 'https://a.example/', when },
    ],
  })
}
