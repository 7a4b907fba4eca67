import { describe, expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { migrate } from '../setup/migrate.ts'
import { connect, sqliteFileIn } from '../setup/open.ts'

const urlIn = (id, file = '') => `https://notes.apps.example/-/${id}/${file}`
const version = (revision, app) => ({ revision, descriptor: JSON.stringify(app), updatedAt: '' })

describe.for([
  { name: 'SQLite', locate: sqliteFileIn, skip: false },
  { name: 'PostgreSQL', locate: postgresFor, skip: !hasPostgres },
])('on $name', ({ locate, skip }) => {
  test('each version keeps every package that it links into', { skip }, async () => {
    const { store, close } = await connect(await locate(scratchFolder(onTestFinished)))
    onTestFinished(close)
    await migrate(store, '009-term-sets')
    const tables = {
      users: [{ id: 'u', username: 'owner' }],
      appKeys: ['notes', 'other'].map((key) => ({ key, publisherId: 'u' })),
      packages: [
        { id: 'a1', source: '', appKey: 'notes', descriptor: '{"services":[{"key":"job"}]}' },
        { id: 'b2', source: '', appKey: 'notes', descriptor: '{"services":[]}' },
      ],
      apps: [
        {
          id: 'n',
          key: 'notes',
          ...version('3', { baseUrl: urlIn('a1'), icon: urlIn('b2', 'i') }),
        },
        { id: 'o', key: 'other', ...version('4', { baseUrl: urlIn('a1') }) },
      ],
      heldVersions: [
        { appId: 'n', ...version('1', { baseUrl: 'https://self-hosted.example/' }) },
        { appId: 'n', ...version('2', { modules: [{ url: urlIn('b2', 'tab.html') }] }) },
      ],
    }
    for (const [table, rows] of Object.entries(tables))
      await store.insertInto(table).values(rows).execute()

    await migrate(store)

    const uses = await store.selectFrom('packageUses').selectAll().execute()
    expect(uses.map(({ revision, packageId }) => `${revision} ${packageId}`).sort()).toEqual([
      '2 b2',
      '3 a1',
      '3 b2',
    ])
    const packages = await store.selectFrom('packages').selectAll().orderBy('id').execute()
    expect(packages.map(({ hasServices }) => hasServices)).toEqual([1, 0])
  })
})
