import { parser } from '@lezer/python'
import { MAX_DESCRIPTOR_DEPTH } from '../../model/limits.ts'
import type { Finding } from '../report.ts'
import { tooDeep, tooLarge, truncated } from './errors.ts'

export type PythonNode = ReturnType<typeof parser.parse>['topNode']

/** The parser recovers from errors, which makes it far slower than the others on bad input. */
const MAX_CHARACTERS = 64 * 1024
/** Each bracket adds up to two levels to the syntax tree, and its statement adds a few more. */
const MAX_TREE_DEPTH = 2 * MAX_DESCRIPTOR_DEPTH

/**
 * Parses Python. Syntax errors are ignored, except at the end of a truncated file, because old
 * plugins are in Python 2, which the grammar knows only in part.
 */
export function parsePython(text: string): { script: PythonNode } | { fatal: Finding } {
  if (text.length > MAX_CHARACTERS) return { fatal: tooLarge('64 kB for Python') }
  const tree = parser.parse(text)
  const end = text.trimEnd().length
  let fatal: Finding | undefined
  let depth = 0
  let brackets = 0
  tree.iterate({
    enter({ type, from }) {
      if ('([{'.includes(type.name)) brackets += 1
      if (')]}'.includes(type.name)) brackets -= 1
      if (++depth > MAX_TREE_DEPTH || brackets > MAX_DESCRIPTOR_DEPTH) fatal ??= tooDeep(from)
      if (type.isError && from >= end) fatal ??= truncated(text)
      return !fatal
    },
    leave() {
      depth -= 1
    },
  })
  return fatal ? { fatal } : { script: tree.topNode }
}

/** A node's children, without comments. */
export function partsOf(node: PythonNode): PythonNode[] {
  const parts: PythonNode[] = []
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (part.name !== 'Comment') parts.push(part)
  }
  return parts
}

/** Splits nodes at a separator, and drops the empty last group that a trailing comma leaves. */
export function splitAt(separator: string, nodes: PythonNode[]): PythonNode[][] {
  const runs: PythonNode[][] = [[]]
  for (const node of nodes) {
    if (node.name === separator) runs.push([])
    else runs.at(-1)?.push(node)
  }
  return runs.at(-1)?.length === 0 ? runs.slice(0, -1) : runs
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/gs
const NAMED_ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
}

export function readStringLiteral(literal: string): string | undefined {
  const [, prefix = '', , body] = /^(\w*)('''|"""|'|")(.*)\2$/s.exec(literal) ?? []
  if (/r/i.test(prefix)) return body
  return body?.replace(ESCAPE, (whole, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8))
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16))
    return NAMED_ESCAPES[code] ?? whole
  })
}
