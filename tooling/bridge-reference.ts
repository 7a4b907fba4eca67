import { readFileSync } from 'node:fs'
import { METHODS } from '../src/host/methods/table.ts'

/** Matches an interface member that fits on one line, below a one-line doc comment. */
const MEMBER = /^ {2}\/\*\* (.+) \*\/\n {2}'?([\w.]+)'?(.+)$/gm

function membersOf(file: string, name: string) {
  const source = readFileSync(file, 'utf8')
  const body = source.slice(source.indexOf(`export interface ${name} {`)).split('\n}')[0] ?? ''
  return [...body.matchAll(MEMBER)].map(([, summary = '', name = '', type = '']) => ({
    summary,
    name,
    type,
  }))
}

const code = (text: string) => `\`${text.replaceAll('|', '\\|')}\``

/** Pads the columns as a Markdown formatter would, so that formatting never changes the file. */
function table(head: string[], rows: (string | number)[][]): string {
  const lines = [head, ...rows].map((cells) => cells.map(String))
  const widths = head.map((_, column) =>
    Math.max(...lines.map((cells) => cells[column]?.length ?? 0)),
  )
  const rule = widths.map((width) => '-'.repeat(width))
  const pad = (cell: string, column: number) => cell.padEnd(widths[column] ?? 0)
  return lines
    .toSpliced(1, 0, rule)
    .map((cells) => `| ${cells.map(pad).join(' | ')} |`)
    .join('\n')
}

/** The text of docs/bridge-reference.md, from the method table and the protocol's comments. */
export function bridgeReference(): string {
  const declared = membersOf('src/protocol/methods.ts', 'Methods')
  const methods = Object.entries(METHODS).map(
    ([name, { permission, needsVisibility, cost = 1 }]) => {
      const member = declared.find((candidate) => candidate.name === name)
      if (!member)
        throw new Error(`The protocol has no one-line comment and signature for ${name}.`)
      const needs = [permission && code(permission), needsVisibility && 'to be in view']
      return [code(name + member.type), member.summary, needs.filter(Boolean).join(', '), cost]
    },
  )
  const events = membersOf('src/protocol/events.ts', 'Events').map(({ name, type, summary }) => [
    code(name),
    code(type.slice(2)),
    summary,
  ])

  return `<!-- Generated from the method table. To update it: npx vitest run bridge-reference -u -->

# Bridge reference

[The bridge](bridge.md) explains how these are used. The named types are in
[protocol/methods.ts](../src/protocol/methods.ts) and [context.ts](../src/protocol/context.ts).

## Methods

Each gives a promise of its result.

${table(['Method', 'What it does', 'Needs', 'Cost'], methods)}

## Events

${table(['Name', 'Payload', 'When'], events)}
`
}
