import { misfit } from '../../model/json-schema.ts'
import type { JsonSchema } from '../../model/product.ts'
import { claim, typeName } from './names.ts'
import { code, described, inline, intersection, literal, type Shape, union } from './shape.ts'
import { type Keywords, Source } from './source.ts'

/** The named types of the printed file, in the order in which they are first used. */
export class NamedTypes {
  readonly shapes = new Map<string, Shape>()
  readonly #taken: Set<string>
  readonly #names = new Map<string, string>()

  constructor(reserved: string) {
    this.#taken = new Set([reserved])
  }

  /** Schemas cannot refer to each other, so they repeat definitions. Equal ones become one type. */
  declare(wanted: string, fingerprint: string, define: (name: string) => Shape): string {
    const key = `${wanted} ${fingerprint}`
    const known = this.#names.get(key)
    if (known) return known
    const name = claim(wanted, this.#taken)
    // The name comes before the definition, which may use it.
    this.#names.set(key, name)
    this.shapes.set(name, {})
    this.shapes.set(name, define(name))
    return name
  }
}

/** Gives the TypeScript for a schema. What needs a name and has no title is named after `place`. */
export function translate(schema: JsonSchema, place: string, types: NamedTypes): string {
  return new Translator(schema, place, types).typeOf(schema, place)
}

class Translator {
  readonly #source: Source
  readonly #rootPlace: string
  readonly #types: NamedTypes
  readonly #names = new Map<unknown, string>()

  constructor(root: JsonSchema, place: string, types: NamedTypes) {
    this.#source = new Source(root)
    this.#rootPlace = place
    this.#types = types
  }

  typeOf(part: unknown, place: string): string {
    return this.#names.get(part) ?? inline(this.#use(part, place)) ?? this.#name(part, place)
  }

  #name(part: unknown, place: string): string {
    const source = this.#source
    const name =
      this.#names.get(part) ??
      this.#types.declare(
        typeName(source.keywordsOf(part).title) || typeName(place),
        source.fingerprintOf(part),
        (name) => this.#annotate(this.#define(part, name), part),
      )
    this.#names.set(part, name)
    return name
  }

  /** The shape for a place where a part is used. An object or an enum with a title has a name. */
  #use(part: unknown, place: string): Shape {
    const { title, properties, enum: values } = this.#source.keywordsOf(part)
    const isNamed = title && (properties || values)
    return this.#annotate(isNamed ? code(this.#name(part, place)) : this.#define(part, place), part)
  }

  #annotate(shape: Shape, part: unknown): Shape {
    const { description, deprecated } = this.#source.keywordsOf(part)
    return described({ ...shape, deprecated }, description)
  }

  #define(part: unknown, place: string): Shape {
    if (part === false) return code('never')
    const keywords = this.#source.keywordsOf(part)
    const { allOf = [], anyOf, oneOf } = keywords
    const use = (member: unknown) => this.#use(member, place)
    const combined = intersection([
      this.#follow(part),
      ...allOf.map(use),
      ...[anyOf, oneOf].flatMap((members) => (members ? union(members.map(use)) : [])),
    ])
    // Beside more exact shapes, "any object" would only let a misspelt member through.
    if (isAnyObject(keywords) && combined.tsType !== 'unknown') return combined
    return intersection([this.#values(keywords, place), combined])
  }

  #follow(part: unknown): Shape {
    const target = this.#source.targetOf(part) ?? true
    if (typeof target === 'boolean') return code(target ? 'unknown' : 'never')
    return code(this.#name(target, typeName(this.#source.keyOf(target)) || this.#rootPlace))
  }

  #values(keywords: Keywords, place: string): Shape {
    const { type } = keywords
    const values = keywords.const === undefined ? keywords.enum : [keywords.const]
    if (values) return union(values.filter((value) => !misfit({ type }, value)).map(literal))
    const types = type ?? impliedTypes(keywords)
    return types ? union(types.map((each) => this.#ofType(each, keywords, place))) : code('unknown')
  }

  #ofType(type: string, keywords: Keywords, place: string): Shape {
    if (type === 'object') return this.#object(keywords, place)
    if (type === 'array') return this.#array(keywords, place)
    if (type === 'integer') return code('number')
    return code(['string', 'number', 'boolean', 'null'].includes(type) ? type : 'never')
  }

  /** An object that lists its members has an index signature only if it says so, to catch typos. */
  #object(keywords: Keywords, place: string): Shape {
    const { properties = {}, required = [], patternProperties, additionalProperties } = keywords
    const listed = [...new Set([...Object.keys(properties), ...required])]
    const others = [...Object.values(patternProperties ?? {}), additionalProperties]
      .filter((other) => other !== undefined && other !== false)
      .map((other) => this.#use(other, `${place} value`))
    const unlisted =
      others.length > 0 || additionalProperties === false ? union(others) : code('unknown')
    const member = (name: string) =>
      Object.hasOwn(properties, name) ? this.#use(properties[name], `${place} ${name}`) : unlisted
    return {
      properties: Object.fromEntries(listed.map((name) => [name, member(name)])),
      required,
      additionalProperties: others.length > 0 || listed.length === 0 ? unlisted : false,
    }
  }

  /** The library knows no `prefixItems`, and misplaces the parentheses of a tuple in an array. */
  #array(keywords: Keywords, place: string): Shape {
    const { items, minItems = 0, maxItems = Infinity } = keywords
    const [first, rest] = Array.isArray(items)
      ? [items, keywords.additionalItems]
      : [keywords.prefixItems, items]
    if (!first) return { items: this.#use(rest, `${place} item`) }
    const elements = first.slice(0, maxItems).map((element, index) => {
      const type = this.#element(element, `${place} item ${index + 1}`)
      return index < minItems ? type : `${type}?`
    })
    if (rest !== false && maxItems > first.length)
      elements.push(`...${this.#element(rest, `${place} item`)}[]`)
    return code(`[${elements.join(', ')}]`)
  }

  /** An array in a tuple gets a name, since TypeScript refuses `type A = null | [A[]?]`. */
  #element(part: unknown, place: string): string {
    const type = this.typeOf(part, place)
    return type.includes('[') ? this.#name(part, place) : type
  }
}

const describesMembers = (keywords: Keywords) =>
  keywords.properties ||
  keywords.required ||
  keywords.patternProperties ||
  keywords.additionalProperties

const isAnyObject = (keywords: Keywords) =>
  keywords.type?.join() === 'object' && !describesMembers(keywords)

/** A schema that describes members or items, but has no `type`, is meant for objects or arrays. */
function impliedTypes(keywords: Keywords): string[] | undefined {
  if (describesMembers(keywords)) return ['object']
  return keywords.items || keywords.prefixItems ? ['array'] : undefined
}
