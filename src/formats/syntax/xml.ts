import { parseXml as parse, XmlElement, XmlError } from '@rgrove/parse-xml'
import { MAX_DESCRIPTOR_DEPTH, MAX_DESCRIPTOR_NODES } from '../../model/limits.ts'
import { wholeFile } from '../placed.ts'
import type { Complaint, Report } from '../report.ts'
import { malformed, tooDeep, tooManyNodes, truncated } from './refusals.ts'
import { Tag } from './xml-tag.ts'

/** Comments, CDATA and instructions are matched whole, so that what they hold is passed over. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!ENTITY|<([\w:.-]+)/gs

/** Parses XML into its root element. Entities are never expanded and nothing is fetched. */
export function parseXml(written: string, report: Report): Tag | undefined {
  const { text, refusal, rootName } = survey(written, report)
  if (refusal) {
    report.error(...refusal)
    return undefined
  }
  try {
    const { root } = parse(text, { includeOffsets: true })
    const tooDeepAt = root ? findExcessNesting(root, 1) : undefined
    if (tooDeepAt !== undefined) report.error(...tooDeep(tooDeepAt))
    else if (root) return new Tag(root, text)
  } catch (error) {
    // The parser recurses, so anything else is the stack running out.
    report.error(...(error instanceof XmlError ? explain(error, text, rootName) : tooDeep(0)))
  }
  return undefined
}

function survey(written: string, report: Report) {
  let text = written
  let refusal: Complaint | undefined
  let rootName: string | undefined
  let elements = 0
  for (const { 0: markup, 1: name, index } of written.matchAll(MARKUP)) {
    rootName ??= name
    if (name && ++elements > MAX_DESCRIPTOR_NODES) refusal = tooManyNodes()
    if (markup === '<!ENTITY') {
      const hint = 'Remove the DOCTYPE, and write the text out where it is used.'
      refusal = [wholeFile(index), 'entity', 'defines an XML entity, which is not allowed', hint]
    }
    if (refusal) break
    if (index > 0 && !rootName && text === written && /^<\?xml\s/.test(markup)) {
      const problem = 'has something before its XML declaration'
      report.depart(wholeFile(index), 'late-declaration', problem, 'Move it to the very start.')
      text = text.slice(0, index) + ' '.repeat(markup.length) + text.slice(index + markup.length)
    }
  }
  return { text, refusal, rootName }
}

function explain(error: XmlError, text: string, rootName: string | undefined): Complaint {
  // The parser counts code points.
  const offset = [...text].slice(0, error.pos).join('').length
  const cause = error.message.replace(/ \(line \d+.*/s, '').slice(0, 200)
  const hint = /reference|entity/i.test(cause)
    ? 'Write "&" as "&amp;", also in URLs. Names from HTML, such as "&nbsp;", are not XML.'
    : 'Close every tag, quote every attribute, and write "<" in text as "&lt;".'
  const complaint = malformed(text, offset, `XML: ${cause}`, hint)
  const endTag = text.lastIndexOf(`</${rootName}`)
  const isClosed = endTag >= 0 && text.includes('>', endTag)
  return isClosed || complaint[1] !== 'malformed' ? complaint : truncated(text)
}

function findExcessNesting(element: XmlElement, depth: number): number | undefined {
  if (depth > MAX_DESCRIPTOR_DEPTH) return element.start
  for (const child of element.children) {
    const offset = child instanceof XmlElement ? findExcessNesting(child, depth + 1) : undefined
    if (offset !== undefined) return offset
  }
  return undefined
}
