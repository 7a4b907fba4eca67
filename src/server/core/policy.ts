import type { Policy } from '../../model/policy.ts'
import { own } from '../../model/records.ts'
import { readMetadata, writeMetadata } from '../store/metadata.ts'
import type { Store } from '../store/tables.ts'
import { type Author, audit } from './audit.ts'

const DEFAULT_POLICY: Policy = { publishing: 'open', userApps: true }

export async function readPolicy(store: Store): Promise<Policy> {
  return { ...DEFAULT_POLICY, ...JSON.parse((await readMetadata(store, 'policy')) ?? '{}') }
}

export async function changePolicy(
  transaction: Store,
  author: Author,
  change: Partial<Policy>,
): Promise<Policy> {
  await lockPolicy(transaction)
  const old = await readPolicy(transaction)
  const policy = { ...old, ...change }
  const changed = Object.entries(policy).filter(([name, value]) => own(old, name) !== value)
  if (changed.length === 0) return policy
  await writeMetadata(transaction, 'policy', JSON.stringify(policy))
  await audit(transaction, author, 'policy.changed', { details: Object.fromEntries(changed) })
  return policy
}

/** Makes other changes wait, so that two operators who set different rules both have their way. */
async function lockPolicy(transaction: Store): Promise<void> {
  await transaction
    .insertInto('metadata')
    .values({ name: 'policy', value: '{}' })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ name: 'policy' }))
    .execute()
}
