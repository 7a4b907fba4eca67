import { parser } from '@lezer/python'
import { MAX_DESCRIPTOR_DEPTH } from '../../model/limits.ts'
import type { Complaint } from '../report.ts'
import { tooDeep, tooLarge, truncated } from './refusals.ts'

export type PythonNode = ReturnType<typeof parser.parse>['topNode']

/** The parser recovers from errors, which makes it far slower than the others on bad input. */
const MAX_CHARACTERS = 64 * 1024
/** A bracket takes up to two levels of the tree, and its statement some more. */
const MAX_TREE_DEPTH = 2 * MAX_DESCRIPTOR_DEPTH

/** Errors before the end are let pass: old plugins are Python 2, which the grammar only half knows. */
export function parsePython(text: string): { script: PythonNode } | { refusal: Complaint } {
  if (text.length > MAX_CHARACTERS) return { refusal: tooLarge('64 kB for Python') }
  const tree = parser.parse(text)
  const end = text.trimEnd().length
  let refusal: Complaint | undefined
  let depth = 0
  let brackets = 0
  tree.iterate({
    enter({ type, from }) {
      if ('([{'.includes(type.name)) brackets += 1
      if (')]}'.includes(type.name)) brackets -= 1
      if (++depth > MAX_TREE_DEPTH || brackets > MAX_DESCRIPTOR_DEPTH) refusal ??= tooDeep(from)
      if (type.isError && from >= end) refusal ??= truncated(text)
      return !refusal
    },
    leave() {
      depth -= 1
    },
  })
  return refusal ? { refusal } : { script: tree.topNode }
}

/** A node's children, without comments. */
export function partsOf(node: PythonNode): PythonNode[] {
  const parts: PythonNode[] = []
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (part.name !== 'Comment') parts.push(part)
  }
  return parts
}

/** The runs of nodes between separators, without the empty one that a trailing comma leaves. */
export function splitAt(separator: string, nodes: PythonNode[]): PythonNode[][] {
  const runs: PythonNode[][] = [[]]
  for (const node of nodes) {
    if (node.name === separator) runs.push([])
    else runs.at(-1)?.push(node)
  }
  return runs.at(-1)?.length === 0 ? runs.slice(0, -1) : runs
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3}|.)/gs
const NAMED: Record<string, string> = {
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
    return NAMED[code] ?? whole
  })
}
