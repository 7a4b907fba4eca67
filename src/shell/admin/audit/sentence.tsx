import { Link } from 'wouter'
import type { AuditEntry } from '../../../api/contract/admin/audit.ts'
import { consoleAppPath } from '../../app-info/paths.ts'
import { describeEntry } from './describe.ts'
import { auditPath } from './filters.ts'
import type { Mention } from './phrase.ts'

export function Sentence({ entry }: { entry: AuditEntry }) {
  const parts = describeEntry(entry).map((part) =>
    typeof part === 'string' ? part : <Name key={part.field} {...part} />,
  )
  return <p>{parts}</p>
}

/** An app leads to its page, and any other name to its entries. `bdi` keeps the words in order. */
function Name({ field, name }: Mention) {
  return (
    <Link href={field === 'app' ? consoleAppPath(name) : auditPath({ [field]: name })}>
      <bdi>{name}</bdi>
    </Link>
  )
}
