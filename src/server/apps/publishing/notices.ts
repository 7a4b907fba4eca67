import type { Listing } from '../../../api/contract/apps.ts'
import type { Deps } from '../../core/deps.ts'
import { notify } from '../inbox/notify.ts'

/** Tells every operator that a version waits. It replaces the notice of an earlier one. */
export async function announceSubmission(
  deps: Deps<'store' | 'changes' | 'settings'>,
  { key, name, version, publisher }: Listing,
): Promise<void> {
  const operators = await deps.store
    .selectFrom('users')
    .leftJoin('accounts', 'accounts.userId', 'users.id')
    .select('id')
    .where((where) => where.or({ isOperator: 1, username: deps.settings.operator }))
    .where('disabledAt', 'is', null)
    .execute()
  for (const { id } of operators) {
    await notify(deps, id, {
      title: `${name} ${version} waits for review`,
      body: `${publisher} has submitted it, with the key "${key}".`,
      link: '/-/admin/apps',
      stream: `submission ${key.toLowerCase()}`,
    })
  }
}
