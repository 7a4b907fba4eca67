import { createScanner, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { MAX_DESCRIPTOR_DEPTH, MAX_DESCRIPTOR_NODES } from '../../model/limits.ts'
import { wholeFile } from '../located.ts'
import type { Finding, Report } from '../report.ts'
import { malformed, tooDeep, tooManyNodes, truncated } from './errors.ts'
import { JsonField } from './json-field.ts'

export interface JsonFile {
  root: JsonField
  /** The first comment or trailing comma. The formats that require plain JSON report it. */
  nonStandard?: Finding
}

const LOOKALIKES: [RegExp, string][] = [
  [/^['‘’“”„]/, 'Put text in straight double quotes.'],
  [/^[^\S \t\n]|^\p{Cf}/u, 'There is a no-break space or another invisible character here.'],
  [/^(True|False|None)/, 'JSON writes true, false and null.'],
]

/** Parses JSON, allowing comments and trailing commas. */
export function parseJson(text: string, report: Report): JsonFile | undefined {
  const { overLimit, nonStandard, lastToken, isLeftOpen } = prescan(text)
  const errors: ParseError[] = []
  const tree = overLimit ? undefined : parseTree(text, errors, { allowTrailingComma: true })
  const [first] = errors
  if (overLimit) report.error(...overLimit)
  else if (first && isLeftOpen && first.offset >= lastToken) report.error(...truncated(text))
  else if (first) report.error(...explain(first, text))
  else if (tree) return { root: JsonField.from(tree, text, report), nonStandard }
  return undefined
}

function explain({ error, offset }: ParseError, text: string): Finding {
  const cause = printParseErrorCode(error)
    .replace(/(?<=.)(?=[A-Z])/g, ' ')
    .toLowerCase()
  const hint =
    LOOKALIKES.find(([pattern]) => pattern.test(text.slice(offset, offset + 5)))?.[1] ??
    'Check the commas, quotes and brackets here and on the line before.'
  return malformed(text, offset, `JSON: ${cause}`, hint)
}

/** The parser recurses and keeps every value, so the limits are checked before it runs. */
function prescan(text: string) {
  const scanner = createScanner(text)
  let overLimit: Finding | undefined
  let nonStandard: Finding | undefined
  let lastToken = 0
  let values = 0
  const closers: string[] = []
  const notPlainJson = (offset: number, what: string): Finding => [
    wholeFile(offset),
    'not-plain-json',
    `has ${what}, which JSON does not allow`,
    'Remove comments and trailing commas: other hosts refuse them.',
  ]
  while (!overLimit && scanner.getPosition() < text.length) {
    scanner.scan()
    const offset = scanner.getTokenOffset()
    const token = text.charAt(offset)
    if (/^\/[/*]/.test(text.slice(offset, offset + 2)))
      nonStandard ??= notPlainJson(offset, 'a comment')
    else if (!' \t\n'.includes(token)) {
      if (token === '{' || token === '[') closers.push(token === '{' ? '}' : ']')
      if (token === closers.at(-1)) {
        closers.pop()
        if (text[lastToken] === ',') nonStandard ??= notPlainJson(lastToken, 'a trailing comma')
      }
      if (!':,]}'.includes(token)) values += 1
      if (token === ':') values = Math.max(0, values - 1)
      if (closers.length > MAX_DESCRIPTOR_DEPTH) overLimit = tooDeep(offset)
      if (values > MAX_DESCRIPTOR_NODES) overLimit = tooManyNodes()
      lastToken = offset
    }
  }
  return { overLimit, nonStandard, lastToken, isLeftOpen: closers.length > 0 }
}
