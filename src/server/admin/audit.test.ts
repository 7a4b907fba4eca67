import { sql } from 'kysely'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { startWithApp } from '../../../test-support/bridge.ts'
import { packagesOn, withService } from '../../../test-support/packages.ts'
import { startSites } from '../../../test-support/site.ts'
import { audit } from '../core/audit.ts'

const oriel = await startWithApp(afterAll, { permissions: ['identity'] })
const { maintainer, contributor, anonymous, at } = oriel
const { store } = oriel.deps

const ask = (query = {}) => maintainer.get(`/admin/audit?${new URLSearchParams(query)}`)
const entries = async (query = {}) => (await ask({ limit: 100, ...query })).body.entries
const numbersIn = (found) => found.map(({ details }) => details.number)

/** The entries that `act` adds, oldest first. */
async function recordedBy(act) {
  const before = new Set((await entries()).map(({ id }) => id))
  await act()
  return (await entries()).filter(({ id }) => !before.has(id)).reverse()
}

describe('reading', () => {
  test('pages run from the newest entry to the oldest, while more arrive', async () => {
    const add = (number) =>
      audit(store, undefined, 'app.enabled', { app: 'paged', details: { number } })
    for (const number of [1, 2, 3, 4]) await add(number)
    const first = (await ask({ app: 'paged', limit: 2 })).body
    await add(5)
    const second = (await ask({ app: 'paged', limit: 2, page: first.next })).body

    expect(numbersIn([...first.entries, ...second.entries])).toEqual([4, 3, 2, 1])
    expect(second.next).toBe(null)
    expect(first.entries[0]).toEqual({
      id: expect.stringMatching(/^\d{46}$/),
      at: expect.stringMatching(/Z$/),
      ...{ actor: null, action: 'app.enabled', app: 'paged', user: null, target: null },
      details: { number: 4 },
    })
  })

  test('filters narrow the log, alone and together', async () => {
    const written = [
      ['2020-03-01T00:00:00.000Z', 'member', 'app.enabled', { app: 'Wiki', target: 'team/site' }],
      [
        '2020-03-01T23:59:59.999Z',
        'member',
        'right.granted',
        { user: 'newcomer', target: 'team/site' },
      ],
      ['2020-03-02T00:00:00.000Z', 'owner', 'app.blocked', { app: 'wiki' }],
    ]
    for (const [number, [now, username, action, subject]] of written.entries()) {
      vi.useFakeTimers({ toFake: ['Date'], now: new Date(now) })
      const writing = audit(store, { username }, action, { ...subject, details: { number } })
      vi.useRealTimers()
      await writing
    }
    for (const [query, numbers] of [
      [{ actor: 'member' }, [1, 0]],
      [{ action: 'app.blocked' }, [2]],
      [{ app: 'WIKI' }, [2, 0]],
      [{ user: 'newcomer' }, [1]],
      [{ target: 'team/site' }, [1, 0]],
      [{ target: 'team/%' }, []],
      [{ actor: 'member', app: 'wiki' }, [0]],
      [{ since: '2020-03-01', until: '2020-03-01' }, [1, 0]],
      [{ since: '2020-03-02T01:00:00+01:00', until: '2020-03-02T00:00:00Z' }, [2]],
      [{ actor: 'owner', until: '9999-12-31T23:00:00-05:00' }, [2]],
    ])
      expect(numbersIn(await entries(query)), JSON.stringify(query)).toEqual(numbers)

    const page = (await ask({ limit: 1 })).body.next
    expect(numbersIn(await entries({ page, until: '2020-03-01' }))).toEqual([1, 0])
  })

  test.each([
    [{ page: '2' }, 'page: must be the "next"'],
    [{ page: '' }, 'page: must be the "next"'],
    [{ action: 'app.eaten' }, 'action: '],
    [{ since: 'yesterday' }, 'since: must be a date'],
    [{ until: '2026-02-30' }, 'until: must be a date'],
    [{ limit: 101 }, 'limit: '],
  ])('%o is refused', async (query, cause) => {
    const { status, body } = await ask(query)
    expect([status, body.detail]).toEqual([400, expect.stringContaining(cause)])
  })

  test('no route changes an entry', async () => {
    const { paths } = (await anonymous.get('/openapi.json')).body
    const routes = Object.keys(paths).filter((path) => path.includes('audit'))
    expect(routes.flatMap((path) => Object.keys(paths[path]))).toEqual(['get'])
  })

  test('odd and long text is recorded, and can be found', async () => {
    // These characters do not repeat, so PostgreSQL cannot compress them to fit its index.
    const wide = (length) =>
      String.fromCharCode(...Array.from({ length }, (_, n) => 0x4e00 + ((n * 7919) % 20_000)))
    for (const [text, logged] of [
      ['a\0b\ud83d', 'a�b�'],
      [wide(511), wide(511)],
      [wide(5000), wide(800)],
    ]) {
      const names = { app: text, user: text, target: text }
      await audit(store, { username: text }, 'app.enabled', { ...names, details: { text } })
      expect(await entries({ target: text.slice(0, 1000) })).toMatchObject([
        { actor: logged, app: logged, user: logged, target: logged, details: { text: logged } },
      ])
    }
  })
})

const CALLBACK = 'https://notes.example/callback'
const COLLABORATOR = '/repos/maintainer/vault/collaborators/contributor'
await maintainer.patch('/apps/notes/credentials', { redirectUris: [CALLBACK] })
await packagesOn(oriel, await startSites(afterAll)).install('digest', withService('@in 1h', ''))
const [{ id, source }] = (await maintainer.get('/packages')).body.packages
const request = `${new URLSearchParams({
  ...{ client_id: 'notes', response_type: 'code' },
  ...{ code_challenge: 'a'.repeat(43), code_challenge_method: 'S256' },
})}`

describe.each([
  {
    actions: ['identity.granted', 'identity.revoked'],
    grant: () => contributor.put(at('identity')),
    revoke: () => contributor.delete('/me/identity-grants/notes'),
    isGranted: async () => (await contributor.get('/me/identity-grants')).body.grants.length > 0,
    entry: { actor: 'contributor', app: 'notes', user: 'contributor' },
  },
  {
    actions: ['oauth.granted', 'oauth.revoked'],
    grant: () => contributor.post('/me/authorizations', { request, isAllowed: true }),
    revoke: () => contributor.delete('/me/authorizations/notes'),
    isGranted: async () => (await contributor.get('/me/authorizations')).body.grants.length > 0,
    entry: { actor: 'contributor', app: 'notes', user: 'contributor' },
  },
  {
    actions: ['right.granted', 'right.revoked'],
    grant: () => maintainer.put(COLLABORATOR, { right: 'write' }),
    revoke: () => maintainer.delete(COLLABORATOR),
    isGranted: async () => (await contributor.get('/repos/maintainer/vault')).status === 200,
    entry: {
      actor: 'maintainer',
      user: 'contributor',
      target: 'maintainer/vault',
      details: { right: 'write' },
    },
  },
  {
    actions: ['services.allowed', 'services.forbidden'],
    grant: () => maintainer.put(`/packages/${id}/services`, { source }),
    revoke: () => maintainer.delete(`/packages/${id}/services`),
    isGranted: async () => (await maintainer.get('/packages')).body.packages[0].mayRunServices,
    entry: { actor: 'maintainer', app: 'digest', user: 'contributor' },
  },
])('$actions', ({ actions, grant, revoke, isGranted, entry }) => {
  test('each is recorded once, however often it is asked for', async () => {
    const recorded = await recordedBy(async () => {
      for (const change of [grant, grant, revoke, revoke])
        expect((await change()).status).toBeLessThan(300)
    })
    expect(recorded).toMatchObject(actions.map((action) => ({ ...entry, action })))
  })

  test('an entry that cannot be written undoes its change', async () => {
    const rename = (from, to) =>
      sql`alter table ${sql.id(from)} rename to ${sql.id(to)}`.execute(store)
    for (const [change, was] of [
      [grant, false],
      [revoke, true],
    ]) {
      await rename('audit_entries', 'elsewhere')
      const { status } = await change().finally(() => rename('elsewhere', 'audit_entries'))
      expect([status, await isGranted()]).toEqual([500, was])
      await change()
      expect(await isGranted()).toBe(!was)
    }
  })
})

test('a change that is refused or rolled back leaves no entry', async () => {
  const recorded = await recordedBy(async () => {
    const refusals = [
      await contributor.put('/repos/maintainer/atlas/collaborators/contributor', {
        right: 'admin',
      }),
      await maintainer.put(`/packages/${id}/services`, { source: 'https://other.example/' }),
      await contributor.put(`/packages/${id}/services`, { source }),
      await anonymous.put(`/packages/${id}/services`, { source }),
    ]
    expect(refusals.map(({ status }) => status)).toEqual([403, 409, 403, 401])
    const failing = store.transaction().execute(async (transaction) => {
      await audit(transaction, undefined, 'policy.changed')
      throw new Error('The change failed.')
    })
    await expect(failing).rejects.toThrow('The change failed.')
  })
  expect(recorded).toEqual([])
})
