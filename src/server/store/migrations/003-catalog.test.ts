import { join } from 'node:path'
import { CamelCasePlugin, Kysely, Migrator, SqliteDialect } from 'kysely'
import Database from 'libsql'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { App } from '../../../model/app.ts'
import { searchApps } from '../../apps/catalog/search.ts'
import { startRegistry } from '../../start.ts'
import { MIGRATIONS } from './index.ts'

test('an app that was registered before the index existed can be found', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const file = join(dataDir, 'oriel.db')
  const dialect = new SqliteDialect({ database: new Database(file) })
  const db = new Kysely({ dialect, plugins: [new CamelCasePlugin()] })
  const provider = { getMigrations: async () => MIGRATIONS }
  await new Migrator({ db, provider }).migrateTo('002-bridge')
  const descriptor = JSON.stringify(App.parse({ key: 'old', name: 'Old Notes' }))
  for (const [table, row] of Object.entries({
    users: { id: 'u', username: 'owner' },
    appKeys: { key: 'old', publisherId: 'u' },
    apps: { id: 'a', key: 'old', sortName: '', searchText: '', descriptor, updatedAt: '' },
  })) {
    await db.insertInto(table).values(row).execute()
  }
  await db.destroy()

  const { deps, close } = await startRegistry({ port: 0, dataDir, operator: 'owner' })
  onTestFinished(() => close())
  expect((await searchApps(deps.store, { q: 'note', limit: 5 })).apps).toMatchObject([
    { key: 'old', revision: 'a' },
  ])
})
