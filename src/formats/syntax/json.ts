import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser'
import { MAX_DESCRIPTOR_DEPTH } from '../../model/limits.ts'
import type { Report } from '../report.ts'

/** Parses JSON, allowing comments and trailing commas. */
export function parseJson(text: string, report: Report): Node | undefined {
  const tooDeepAt = findExcessNesting(text)
  if (tooDeepAt !== undefined) {
    report.error(
      tooDeepAt,
      'too-deep',
      `The JSON nests deeper than ${MAX_DESCRIPTOR_DEPTH} levels.`,
    )
    return undefined
  }
  const errors: ParseError[] = []
  const root = parseTree(text, errors, { allowTrailingComma: true })
  const [first] = errors
  if (!first) return root
  const cause = printParseErrorCode(first.error)
    .replace(/(?<=.)(?=[A-Z])/g, ' ')
    .toLowerCase()
  report.error(first.offset, 'malformed', `The JSON is malformed: ${cause}.`)
  return undefined
}

/** The parser recurses, so depth is checked before it runs. */
function findExcessNesting(text: string): number | undefined {
  const scanner = createScanner(text, true)
  let depth = 0
  while (scanner.getPosition() < text.length) {
    scanner.scan()
    const token = text[scanner.getTokenOffset()]
    if (token === '{' || token === '[') depth += 1
    if (token === '}' || token === ']') depth = Math.max(0, depth - 1)
    if (depth > MAX_DESCRIPTOR_DEPTH) return scanner.getTokenOffset()
  }
  return undefined
}
