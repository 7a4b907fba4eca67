import { readFileSync } from 'node:fs'
import { METHODS, methodNamed } from '../../src/host/methods/table.ts'
import { code, list } from './markdown.ts'

/** Matches an interface member that fits on one line, below a one-line doc comment. */
const MEMBER = /^ {2}\/\*\* (.+) \*\/\n {2}'?([\w.]+)'?(.+)$/gm
const HEADING = /^ {2}\/\/ /m

interface Member {
  summary: string
  name: string
  type: string
}

/** The bridge's methods and events, from the protocol's comments and the method table. */
export function bridgeReference(): string[] {
  const methods = bodyOf('src/protocol/methods.ts', 'Methods').split(HEADING).slice(1)
  const declared = methods.flatMap(membersOf).map(({ name }) => name)
  const missing = Object.keys(METHODS).find((name) => !declared.includes(name))
  if (missing) throw new Error(`The protocol has no one-line comment and signature for ${missing}.`)

  const events = membersOf(bodyOf('src/protocol/events.ts', 'Events'))
  return [
    ...methods.flatMap((part) => [`## ${part.split('\n')[0]}`, list(membersOf(part).map(method))]),
    '## Events',
    'Listen with `host.on(name, listener)`. The listener gets a value of the type shown.',
    list(events.map(({ name, type, summary }) => `${code(name + type)}\\\n${summary}`)),
  ]
}

function method({ name, type, summary }: Member): string {
  const { permission, needsVisibility, cost = 1 } = methodNamed(name) ?? {}
  const notes = [
    permission && `Needs ${code(permission)}.`,
    needsVisibility && 'Only in view.',
    cost !== 1 && `Costs ${cost}.`,
  ].filter(Boolean)
  return `${code(name + type)}\\\n${summary}${notes.length > 0 ? ` _${notes.join(' ')}_` : ''}`
}

function bodyOf(file: string, name: string): string {
  const source = readFileSync(file, 'utf8')
  return source.slice(source.indexOf(`export interface ${name} {`)).split('\n}')[0] ?? ''
}

const membersOf = (body: string): Member[] =>
  [...body.matchAll(MEMBER)].map(([, summary = '', name = '', type = '']) => ({
    summary,
    name,
    type,
  }))
