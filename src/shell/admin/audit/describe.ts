import type { AuditEntry } from '../../../api/contract/admin/audit.ts'
import { own } from '../../../model/records.ts'
import { type Mention, type Part, type Phrase, partsOf, say } from './phrase.ts'
import { WORDING } from './wording.ts'

/** An entry as a sentence: who did what, to which app or person, and where. */
export function describeEntry(entry: AuditEntry): Part[] {
  const { actor, action, details } = entry
  const mention = (field: Mention['field']) => entry[field] && { field, name: entry[field] }
  const app = mention('app')
  // A page that was open during an upgrade may be sent an action that it does not know.
  const [, predicate] = own(WORDING, action) ?? [action, () => `made the change ${action}`]
  const facts = {
    app,
    release: say`${app}${details.version && ` ${details.version}`}`,
    user: mention('user'),
    where: describePlace(entry),
    isOwn: actor === entry.user,
    details,
  }
  return partsOf(say`${mention('actor') ?? describeNobody(entry)} ${predicate(facts)}.`)
}

/** Accounts are changed with `oriel user` and `oriel token`. Anything else is Oriel's own doing. */
function describeNobody({ action }: AuditEntry): string {
  return /^(user|token|password|operator)\./.test(action) ? 'A command on the server' : 'Oriel'
}

function describePlace({ actor, target, details }: AuditEntry): Phrase {
  if (details.everywhere) return ' on every resource'
  if (!target) return undefined
  const name: Mention = { field: 'target', name: target }
  if (details.kind === 'user')
    return target === actor ? ' on their own pages' : say` on ${name}’s own pages`
  if (details.kind === 'profile') return say` on ${name}’s profile`
  if (details.kind === 'account') return say` on ${name}’s profile and repositories`
  const [product, kind] = String(details.kind).split('/')
  return kind ? say` on the ${kind} ${name} in ${product}` : say` on ${name}`
}
