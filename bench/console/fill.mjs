import { randomUUID } from 'node:crypto'
import { AUDIT_ACTIONS } from '../../dist/model/audit.js'
import { idsAt } from '../../dist/server/core/audit.js'
import { startRegistry } from '../../dist/server/start.js'
import { fill, OWNER } from '../registry/fill.mjs'

export const PEOPLE = 10_000
export const ENTRIES = 100_000
export const APPS = 1000
const DELIVERIES = 50_000
const MISSING_REPOS = 100
const BATCH = 500

export const personNumbered = (number) => `person-${String(number).padStart(5, '0')}`
export const keyNumbered = (number) => `app-${String(number).padStart(5, '0')}`
/** There is an entry every five minutes, for almost a year. */
export const timeOfEntry = (number) => new Date(Date.UTC(2025, 0) + number * 300_000).toISOString()

/**
 * Half of the entries have the common actor, and the other half every other common value. That is
 * the worst case for a combination, which reads one long index and never finds a match.
 */
export const COMMON = {
  actor: OWNER,
  action: 'app.enabled',
  app: keyNumbered(0),
  user: personNumbered(0),
  target: 'team/site',
}

/** Fills a data folder, and gives the operator's session cookie. */
export async function fillConsole(dataDir) {
  const [cookie] = await fill(dataDir, APPS)
  const { deps, close } = await startRegistry({ port: 0, dataDir, operator: OWNER })
  await deps.store.transaction().execute(async (transaction) => {
    async function insert(table, count, rowNumbered) {
      const rows = Array.from({ length: count }, (_, number) => rowNumbered(number))
      while (rows.length > 0)
        await transaction.insertInto(table).values(rows.splice(0, BATCH)).execute()
    }
    const userIds = Array.from({ length: PEOPLE }, () => randomUUID())
    const common = transaction.selectFrom('apps').select('id').where('key', '=', COMMON.app)
    const { id: appId } = await common.executeTakeFirstOrThrow()

    await insert('users', PEOPLE, (number) => ({
      id: userIds[number],
      username: personNumbered(number),
    }))
    await insert('accounts', PEOPLE, (number) => account(number, userIds[number]))
    await insert('logins', PEOPLE, (number) => ({
      issuer: 'https://id.example',
      subject: `${number}`,
      userId: userIds[number],
    }))
    await insert('installations', PEOPLE, (number) => installation(number, appId, userIds[number]))
    await insert('auditEntries', ENTRIES, entry)
    await insert('deliveries', DELIVERIES, delivery)
    await insert('repos', MISSING_REPOS, missingRepo)
    await transaction
      .updateTable('appKeys')
      .set({ blockedAt: timeOfEntry(0) })
      .where('key', 'like', '%99')
      .execute()
  })
  await close()
  return cookie
}

const account = (number, userId) => ({
  userId,
  isApproved: 1,
  isOperator: number % 1000 === 1 ? 1 : 0,
  disabledAt: number % 100 === 2 ? timeOfEntry(number) : null,
})

const installation = (number, appId, userId) => ({
  id: randomUUID(),
  appId,
  targetKind: 'account',
  targetId: userId,
  targetName: personNumbered(number),
  enabled: 1,
  position: 0,
  enabledBy: personNumbered(number),
  enabledAt: timeOfEntry(number),
})

function entry(number) {
  const turn = Math.floor(number / 2)
  const person = personNumbered(1 + (turn % (PEOPLE - 1)))
  const others = AUDIT_ACTIONS.filter((action) => action !== COMMON.action)
  const varied = {
    actor: COMMON.actor,
    action: others[turn % others.length],
    app: keyNumbered(1 + (turn % (APPS - 1))),
    user: person,
    target: `${person}/site`,
  }
  const { app, user, ...fields } = number % 2 ? varied : { ...COMMON, actor: person }
  const at = timeOfEntry(number)
  const details = JSON.stringify({ kind: 'repo', version: '1.0.0' })
  return { ...fields, id: idsAt(at).first, at, appKey: app, username: user, details }
}

/** One in five has failed. None is pending, so the server calls nobody. */
function delivery(number) {
  const appKey = keyNumbered(number % APPS)
  const hasFailed = number % 5 === 0
  const at = new Date(Date.now() - number * 1000).toISOString()
  return {
    ...{ id: `msg_${randomUUID()}`, appKey, installationId: '', lane: appKey, position: number },
    ...{
      event: 'push',
      resource: COMMON.target,
      url: 'https://a.example/',
      format: 'json',
      data: '{}',
    },
    ...{ attempts: 1, createdAt: at, dueAt: at, giveUpAt: at },
    state: hasFailed ? 'failed' : 'delivered',
    outcome: hasFailed ? '410 Gone' : '200 OK',
  }
}

const missingRepo = (number) => ({
  id: randomUUID(),
  lastName: `lost/repo-${number}`,
  missingSince: timeOfEntry(number),
})
