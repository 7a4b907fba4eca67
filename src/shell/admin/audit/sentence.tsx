import { Link } from 'wouter'
import type { AuditEntry } from '../../../api/contract/admin/audit.ts'
import { consoleAppPath } from '../../app-info/paths.ts'
import { describeEntry } from './describe.ts'
import { auditPath } from './filters.ts'
import type { Mention } from './phrase.ts'

/** Each name is in a `bdi`, so that one in a right-to-left script does not reorder the sentence. */
export function Sentence({ entry }: { entry: AuditEntry }) {
  const link = (mention: Mention) => (
    <Link key={mention.field} href={destinationOf(mention, entry)}>
      <bdi>{mention.name}</bdi>
    </Link>
  )
  return <p>{describeEntry(entry).map((part) => (typeof part === 'string' ? part : link(part)))}</p>
}

/** An app leads to its page in the console. A person, a place or a user package leads to its entries. */
function destinationOf({ field, name }: Mention, { action }: AuditEntry): string {
  const isApp = field === 'app' && !/^(package|services)\./.test(action)
  return isApp ? consoleAppPath(name) : auditPath({ [field]: name })
}
