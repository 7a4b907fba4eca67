import { parseXml as parse, XmlElement, XmlError } from '@rgrove/parse-xml'
import { MAX_DESCRIPTOR_DEPTH } from '../../model/limits.ts'
import type { Report } from '../report.ts'

/** Parses XML into its root element. Entities are never expanded and nothing is fetched. */
export function parseXml(text: string, report: Report): XmlElement | undefined {
  try {
    return parse(text, { includeOffsets: true }).root ?? undefined
  } catch (error) {
    if (error instanceof XmlError) {
      const cause = error.message.replace(/ \(line \d+[\s\S]*/, '')
      report.error(error.pos, 'malformed', `The XML is malformed: ${cause}.`)
    } else {
      report.error(0, 'too-deep', `The XML nests deeper than ${MAX_DESCRIPTOR_DEPTH} levels.`)
    }
    return undefined
  }
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement)
}

/** The element's name without a namespace prefix. */
export function localName(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(':') + 1)
}
