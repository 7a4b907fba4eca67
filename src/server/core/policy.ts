import type { Policy } from '../../model/policy.ts'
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
  const policy = { ...(await readPolicy(transaction)), ...change }
  await writeMetadata(transaction, 'policy', JSON.stringify(policy))
  await audit(transaction, author, 'policy.changed', { details: change })
  return policy
}
