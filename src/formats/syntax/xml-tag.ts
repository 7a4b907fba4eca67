import { XmlElement } from '@rgrove/parse-xml'
import { Located, type LocatedText, partName } from '../located.ts'
import { type Finding, shorten, unknownName } from '../report.ts'

const ATTRIBUTE = /(\s+)([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/y

/** An XML element, whose value is its text. */
export class XmlTag extends Located<string | undefined> {
  /** Its name without a namespace prefix. */
  readonly localName: string
  readonly children: XmlTag[]
  readonly #attributes = new Map<string, LocatedText>()

  constructor(element: XmlElement, source: string) {
    const name = `<${shorten(element.name, 80)}>`
    super({ offset: element.start, name }, element.text.trim() || undefined)
    this.localName = element.name.slice(element.name.indexOf(':') + 1)
    this.children = element.children
      .filter((child) => child instanceof XmlElement)
      .map((child) => new XmlTag(child, source))

    // The parser gives no offsets for attributes, so the start tag is scanned again.
    ATTRIBUTE.lastIndex = element.start + 1 + element.name.length
    for (let found = ATTRIBUTE.exec(source); found; found = ATTRIBUTE.exec(source)) {
      const { 1: space = '', 2: key = '', index } = found
      const value = element.attributes[key]?.trim() || undefined
      this.#attributes.set(key, this.#attributeAt(index + space.length, key, value))
    }
  }

  all(...names: string[]): XmlTag[] {
    return this.children.filter(({ localName }) => names.includes(localName))
  }

  /** The text of the first child with one of these names. */
  child(...names: [string, ...string[]]): LocatedText {
    return this.all(...names)[0] ?? new Located({ ...this, name: `<${names[0]}>` }, undefined)
  }

  attribute(name: string): LocatedText {
    return this.#attributes.get(name) ?? this.#attributeAt(this.offset, name, undefined)
  }

  /** Returns a finding for each child that is not one of `known`. */
  unknownChildren(known: readonly string[]): Finding[] {
    return this.children
      .filter(({ localName }) => !known.includes(localName))
      .map((child) => unknownName(child, 'unknown-element', child.localName, known))
  }

  unknownAttributes(known: readonly string[]): Finding[] {
    return [...this.#attributes]
      .filter(([name]) => !known.includes(name) && !/^xmlns$|:/.test(name))
      .map(([name, attribute]) => unknownName(attribute, 'unknown-attribute', name, known))
  }

  #attributeAt(offset: number, name: string, value: string | undefined): LocatedText {
    return new Located({ offset, name: partName('attribute', shorten(name, 80), this) }, value)
  }
}
