import { type InferResult, sql } from 'kysely'
import type { Account, AccountPage, AccountQuery } from '../../../api/contract/admin/people.ts'
import { OrielError } from '../../../model/error.ts'
import { countsAsOperator } from '../../core/accounts.ts'
import { rangeOf, toPage } from '../../lib/http/paging.ts'
import type { Store } from '../../store/tables.ts'
import { findAccountAsTyped } from '../passwords/accounts.ts'

const LOWER_NAME = sql<string>`lower(username)`

/** Names with a slash are not people here, but embedding products' viewers. */
const selectPeople = (store: Store) =>
  store
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.userId')
    .select('users.id')
    .where('username', 'not like', '%/%')

export function selectAccounts(store: Store) {
  return (
    selectPeople(store)
      // An account has one login, but an old database may have it under two spellings of its issuer.
      .leftJoin('logins', (join) =>
        join.onRef('logins.userId', '=', 'users.id').on('issuer', '=', (where) =>
          where
            .selectFrom('logins as own')
            .select(({ fn }) => fn.max('own.issuer').as('issuer'))
            .whereRef('own.userId', '=', 'users.id'),
        ),
      )
      .leftJoin('passwords', 'passwords.userId', 'users.id')
      .select(['username', 'isApproved', 'isOperator', 'disabledAt', 'issuer', 'subject'])
      .select('passwords.changedAt as passwordSetAt')
      .orderBy(LOWER_NAME)
      .orderBy('username')
  )
}

export type AccountRow = InferResult<ReturnType<typeof selectAccounts>>[number]

/** `operator` is the name in `--operator`. */
export function toAccount(row: AccountRow, operator: string): Account {
  const { username, issuer, subject } = row
  return {
    username,
    operator: countsAsOperator(username, row, operator),
    disabled: row.disabledAt !== null,
    approved: row.isApproved === 1,
    hasPassword: row.passwordSetAt !== null,
    login: issuer && subject ? { issuer, subject } : null,
  }
}

export async function getAccount(store: Store, name: string): Promise<AccountRow> {
  const { id = '' } = (await findAccountAsTyped(store, name)) ?? {}
  const row = await selectAccounts(store).where('users.id', '=', id).executeTakeFirst()
  if (row) return row
  throw new OrielError('not-found', `There is no account "${name}".`)
}

export const selectOperators = (store: Store, operator: string) =>
  selectPeople(store).where((where) => where('isOperator', '=', 1).or('username', '=', operator))

export async function listAccounts(
  store: Store,
  operator: string,
  { q, only, ...paging }: AccountQuery,
): Promise<AccountPage> {
  const { skip, limit } = rangeOf(paging)
  const pattern = `%${q
    .trim()
    .normalize()
    .replace(/[%_\\]/g, '\\$&')}%`
  // The page is chosen first, so that logins and passwords are looked up for its rows alone.
  const page = (only === 'operators' ? selectOperators(store, operator) : selectPeople(store))
    .$if(only === 'disabled', (query) => query.where('disabledAt', 'is not', null))
    .where(sql<boolean>`${LOWER_NAME} like lower(${pattern}) escape '\\'`)
    .orderBy(LOWER_NAME)
    .orderBy('username')
    .offset(skip)
    .limit(limit)
  const rows = await selectAccounts(store).where('users.id', 'in', page).execute()
  const { items, next } = toPage(rows, paging)
  return { users: items.map((row) => toAccount(row, operator)), next }
}
