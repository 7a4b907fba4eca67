import {
  approveUser,
  type LinkOptions,
  linkUser,
  type Person,
  type PersonSelector,
} from '../../server/auth/sign-in/approvals.ts'
import { listRequests } from '../../server/auth/sign-in/sign-in-requests.ts'
import type { Store } from '../../server/store/tables.ts'

export function describe({ description, subject, issuer }: Person): string {
  return `${description ? `${description}, ` : ''}subject ${subject} at ${issuer}`
}

export async function printRequests(store: Store): Promise<void> {
  const requests = await listRequests(store)
  console.log(requests.length > 0 ? 'Waiting:' : 'Nobody waits.')
  for (const request of requests) {
    const { username, code, askedAt } = request
    console.log(`  ${username || '(no name)'}  code ${code}  ${askedAt}\n    ${describe(request)}`)
  }
}

export async function approve(store: Store, name: string, selector: PersonSelector) {
  const { username, person, isNew } = await approveUser(store, name, selector)
  console.log(`${username} is approved, and owns every folder of that name: ${describe(person)}.`)
  console.log(
    isNew
      ? 'They can sign in now.'
      : 'They had the account already. To give it to someone else, use "oriel user link".',
  )
}

export async function link(store: Store, name: string, selector: LinkOptions) {
  const { username, person } = await linkUser(store, name, selector)
  console.log(`${username} now belongs to ${describe(person)}.`)
  console.log(
    selector.revokeTokens
      ? 'Its sessions and tokens have ended.'
      : 'Its sessions have ended. Its tokens still work, until they are revoked in its settings.',
  )
}
