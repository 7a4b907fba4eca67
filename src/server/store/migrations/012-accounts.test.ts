import { expect, onTestFinished, test } from 'vitest'
import { migrate } from '../setup/migrate.ts'
import { connect, IN_MEMORY } from '../setup/open.ts'

test('those who have acted keep their accounts, and a folder’s name gets none', async () => {
  const { store, close } = await connect(IN_MEMORY)
  onTestFinished(close)
  await migrate(store, '011-signing-secrets')
  const add = (table, rows) => store.insertInto(table).values(rows).execute()
  const names = ['by-login', 'by-token', 'by-sharing', 'folder']
  await add(
    'users',
    names.map((name) => ({ id: name, username: name })),
  )
  await add('logins', { issuer: 'https://id.example', subject: '1', userId: 'by-login' })
  await add('credentials', {
    id: '1',
    kind: 'token',
    secretHash: '',
    userId: 'by-token',
    name: '',
    createdAt: '',
  })
  await add(
    'repos',
    names.map((name) => ({ id: `${name}/a`, fullName: `${name}/a` })),
  )
  await add('collaborators', { repoId: 'by-sharing/a', userId: 'by-login', right: 'read' })

  await migrate(store)
  expect(
    await store.selectFrom('accounts').select(['userId', 'isApproved']).orderBy('userId').execute(),
  ).toEqual(['by-login', 'by-sharing', 'by-token'].map((userId) => ({ userId, isApproved: 1 })))
})
