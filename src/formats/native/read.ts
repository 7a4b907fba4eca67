import { z } from 'zod'
import { App } from '../../model/app.ts'
import type { Located } from '../located.ts'
import type { Report } from '../report.ts'
import type { JsonFile } from '../syntax/json.ts'
import type { JsonField } from '../syntax/json-field.ts'

/** `oriel-app.json` already has the shape of `App`, so this only reports unknown fields. */
export function readNative({ root }: JsonFile, report: Report): Located {
  function visit(field: JsonField, schema: z.core.$ZodType): void {
    if (
      schema instanceof z.ZodOptional ||
      schema instanceof z.ZodDefault ||
      schema instanceof z.ZodLazy
    ) {
      visit(field, schema.unwrap())
    } else if (schema instanceof z.ZodArray && field.isList) {
      for (const item of field.items()) visit(item, schema.element)
    } else if (schema instanceof z.ZodRecord && field.isObject) {
      for (const [, member] of field.entries()) visit(member, schema.valueType)
    } else if (schema instanceof z.ZodUnion) {
      // The only union in `App` is `Condition`, which is a simple condition or a group.
      visit(field, schema.options[field.get('conditions').isAbsent ? 0 : 1] ?? z.unknown())
    } else if (schema instanceof z.ZodObject && field.isObject) {
      for (const finding of field.unknownMembers(Object.keys(schema.shape)))
        report.violation(...finding)
      for (const [name, member] of field.entries()) {
        if (Object.hasOwn(schema.shape, name)) visit(member, schema.shape[name])
      }
    }
  }
  visit(root, App)
  return root
}
