import { parseXml as parse, XmlElement, XmlError } from '@rgrove/parse-xml'
import { MAX_DESCRIPTOR_DEPTH, MAX_DESCRIPTOR_NODES } from '../../model/limits.ts'
import { wholeFile } from '../located.ts'
import type { Finding, Report } from '../report.ts'
import { malformed, tooDeep, tooManyNodes, truncated } from './errors.ts'
import { XmlTag } from './xml-tag.ts'

/** Comments, CDATA and instructions are matched whole, so that tags inside them are skipped. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!ENTITY|<([\w:.-]+)/gs

/** Parses XML into its root element. Entities are never expanded and nothing is fetched. */
export function parseXml(written: string, report: Report): XmlTag | undefined {
  const { text, fatal, rootName } = prescan(written, report)
  if (fatal) {
    report.error(...fatal)
    return undefined
  }
  try {
    const { root } = parse(text, { includeOffsets: true })
    const tooDeepAt = root ? findExcessNesting(root, 1) : undefined
    if (tooDeepAt !== undefined) report.error(...tooDeep(tooDeepAt))
    else if (root) return new XmlTag(root, text)
  } catch (error) {
    // The parser recurses, so an error that is not an `XmlError` is a stack overflow.
    report.error(...(error instanceof XmlError ? explain(error, text, rootName) : tooDeep(0)))
  }
  return undefined
}

/** Refuses entities and too many elements, and blanks out an XML declaration that comes late. */
function prescan(written: string, report: Report) {
  let text = written
  let fatal: Finding | undefined
  let rootName: string | undefined
  let elements = 0
  for (const { 0: markup, 1: name, index } of written.matchAll(MARKUP)) {
    rootName ??= name
    if (name && ++elements > MAX_DESCRIPTOR_NODES) fatal = tooManyNodes()
    if (markup === '<!ENTITY') {
      const hint = 'Remove the DOCTYPE, and write the text out where it is used.'
      fatal = [wholeFile(index), 'entity', 'defines an XML entity, which is not allowed', hint]
    }
    if (fatal) break
    if (index > 0 && !rootName && text === written && /^<\?xml\s/.test(markup)) {
      const problem = 'has something before its XML declaration'
      report.violation(wholeFile(index), 'late-declaration', problem, 'Move it to the very start.')
      text = text.slice(0, index) + ' '.repeat(markup.length) + text.slice(index + markup.length)
    }
  }
  return { text, fatal, rootName }
}

function explain(error: XmlError, text: string, rootName: string | undefined): Finding {
  // The parser counts code points, while offsets count UTF-16 units.
  const offset = [...text].slice(0, error.pos).join('').length
  const cause = error.message.replace(/ \(line \d+.*/s, '').slice(0, 200)
  const hint = /reference|entity/i.test(cause)
    ? 'Write "&" as "&amp;", also in URLs. Names from HTML, such as "&nbsp;", are not XML.'
    : 'Close every tag, quote every attribute, and write "<" in text as "&lt;".'
  const finding = malformed(text, offset, `XML: ${cause}`, hint)
  const endTag = text.lastIndexOf(`</${rootName}`)
  const isClosed = endTag >= 0 && text.includes('>', endTag)
  return isClosed || finding[1] !== 'malformed' ? finding : truncated(text)
}

function findExcessNesting(element: XmlElement, depth: number): number | undefined {
  if (depth > MAX_DESCRIPTOR_DEPTH) return element.start
  for (const child of element.children) {
    const offset = child instanceof XmlElement ? findExcessNesting(child, depth + 1) : undefined
    if (offset !== undefined) return offset
  }
  return undefined
}
