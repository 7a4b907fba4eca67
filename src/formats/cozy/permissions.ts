import { unlessEmpty } from '../foreign.ts'
import type { Placed } from '../placed.ts'
import type { JsonField } from '../syntax/json-field.ts'

export function readPermissions(field: JsonField): Placed[] | undefined {
  return unlessEmpty(field.entries().map(([key, rule]) => readRule(key, rule)))
}

function readRule(key: string, rule: JsonField): Placed {
  // A rule that says "methods" for "verbs" gets every verb, and its author should hear of it.
  rule.allow(['type', 'description', 'verbs', 'selector', 'values', 'remote'])
  const verbs = rule
    .get('verbs')
    .items()
    .map((verb) => verb.with(verb.text().value?.toUpperCase()))
  return rule.with({
    key,
    type: rule.get('type').text(),
    description: rule.get('description').text(),
    verbs: verbs.some(({ value }) => value === 'ALL') ? undefined : unlessEmpty(verbs),
    selector: rule.get('selector').text(),
    values: unlessEmpty(
      rule
        .get('values')
        .items()
        .map((value) => value.text()),
    ),
  })
}
