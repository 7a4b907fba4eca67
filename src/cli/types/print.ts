import type { JsonSchema, Product } from '../../model/product.ts'
import { mapValues } from '../../model/records.ts'
import { claim, parameterName, typeName } from './names.ts'
import { code, described, literal, printShape, record, type Shape, union } from './shape.ts'
import { NamedTypes, translate } from './translate.ts'

type Method = Product['methods'][string]
type Payload = Product['events'][string]

const BANNER =
  '// Printed by `oriel types`. To change it, edit the declaration and print it again.\n'

/** Prints a module that imports nothing. Its main export is named after the product's key. */
export async function printTypes(product: Product): Promise<string> {
  const name = typeName(product.key)
  const types = new NamedTypes(name)
  const main = described(
    productShape(product, types),
    `What ${product.name} offers to apps.`,
    `An app calls \`connect<${name}>()\`, and a page’s methods are \`ProductMethods<${name}>\`.`,
  )
  const printed = [BANNER, await printShape(name, main)]
  for (const [name, shape] of types.shapes) printed.push(await printShape(name, shape))
  return printed.join('\n')
}

function productShape(product: Product, types: NamedTypes): Shape {
  const payload = ({ schema, description, needs }: Payload, place: string) =>
    described(
      code(translate(schema, place, types)),
      description ?? textOf(schema.description),
      needs && `Needs the permission \`${needs}\`.`,
    )
  return record({
    kind: union(Object.keys(product.resources).map(literal)),
    location: union(Object.keys(product.locations).map(literal)),
    context: record(mapValues(product.context, payload)),
    methods: record(mapValues(product.methods, (method, name) => methodShape(method, name, types))),
    events: record(mapValues(product.events, (event, name) => payload(event, `${name} event`))),
  })
}

function methodShape(method: Method, methodName: string, types: NamedTypes): Shape {
  const { args, needs, right } = method
  const taken = new Set<string>()
  const lastRequired = args.findLastIndex((schema) => schema.default === undefined)
  const parameters = args.map((schema, index) => {
    const name = claim(parameterName(textOf(schema.title)) || `arg${index + 1}`, taken)
    const type = translate(schema, `${methodName} ${name}`, types)
    const tag = parameterTag(name, schema)
    if (index > lastRequired) return { tag, text: `${name}?: ${type}` }
    // Before a required argument, one is left out by passing `undefined`.
    return { tag, text: `${name}: ${type}${schema.default === undefined ? '' : ' | undefined'}` }
  })
  const result = translate(method.result ?? {}, `${methodName} result`, types)
  const returns = textOf(method.result?.description)
  const demands = [needs && `the permission \`${needs}\``, right !== 'read' && `${right} rights`]
    .filter(Boolean)
    .join(', and ')
  return described(
    code(`((${parameters.map(({ text }) => text).join(', ')}) => ${result})`),
    method.description,
    demands && `Needs ${demands}.`,
    [...parameters.map(({ tag }) => tag), returns && `@returns ${returns}`]
      .filter(Boolean)
      .join('\n'),
  )
}

function parameterTag(name: string, schema: JsonSchema): string | undefined {
  const fallback = JSON.stringify(schema.default)
  const notes = [textOf(schema.description), fallback && `The default is \`${fallback}\`.`]
  return notes.some(Boolean) ? `@param ${name} ${notes.filter(Boolean).join(' ')}` : undefined
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined)
