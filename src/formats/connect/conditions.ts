import type { Located } from '../located.ts'
import type { JsonField } from '../syntax/json-field.ts'

export function readConditions(field: JsonField): Located {
  return field.with(field.isAbsent ? undefined : field.items().map(readCondition))
}

function readCondition(field: JsonField): Located {
  const invert = field.get('invert').flag()
  // Jira's way to write a group is `{ "or": [...] }`.
  const parts = field.get('conditions', 'or', 'and')
  if (parts.isAbsent) {
    const condition = field.get('condition').text()
    return field.with({
      condition,
      target: field.get('target').text(),
      params: field.get('params'),
      invert,
    })
  }
  const type =
    field.get('type').text().value?.toLowerCase() ?? (field.get('or').isAbsent ? 'and' : 'or')
  return field.with({ type, conditions: readConditions(parts), invert })
}
