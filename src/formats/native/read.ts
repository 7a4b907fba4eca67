import { z } from 'zod'
import { App } from '../../model/app.ts'
import type { Located } from '../located.ts'
import type { Finding, Report } from '../report.ts'
import type { JsonFile } from '../syntax/json.ts'
import type { JsonField } from '../syntax/json-field.ts'

/** `oriel-app.json` already has the shape of `App`, so this only reports unknown fields. */
export function readNative({ root }: JsonFile, report: Report): Located {
  for (const finding of unknownFields(root, App)) report.violation(...finding)
  return root
}

/** Finds the members, at any depth, that a schema does not have. */
export function unknownFields(field: JsonField, schema: z.core.$ZodType): Finding[] {
  if (
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodLazy
  ) {
    return unknownFields(field, schema.unwrap())
  }
  if (schema instanceof z.ZodArray && field.isList)
    return field.items().flatMap((item) => unknownFields(item, schema.element))
  if (schema instanceof z.ZodRecord && field.isObject)
    return field.entries().flatMap(([, member]) => unknownFields(member, schema.valueType))
  // A union's object comes first. Only `Condition` has a second one, for a group.
  if (schema instanceof z.ZodUnion)
    return unknownFields(
      field,
      schema.options[field.get('conditions').isAbsent ? 0 : 1] ?? z.unknown(),
    )
  if (!(schema instanceof z.ZodObject && field.isObject)) return []
  const known = field.entries().filter(([name]) => Object.hasOwn(schema.shape, name))
  return [
    ...field.unknownMembers(Object.keys(schema.shape)),
    ...known.flatMap(([name, member]) => unknownFields(member, schema.shape[name])),
  ]
}
