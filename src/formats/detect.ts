import type { Format } from './options.ts'
import type { JsonField } from './syntax/json-field.ts'
import type { XmlTag } from './syntax/xml-tag.ts'

export type Syntax = 'json' | 'xml' | 'python'

const MISTAKES: [RegExp, string][] = [
  [/^$/, 'is empty'],
  [/^<(!doctype )?html/i, 'is a web page'],
  [/^```/, 'is still inside the ``` lines of a Markdown code block'],
]

/** Describes the text if it is a common mistake for a descriptor, such as a web page. */
export function detectMistake(text: string): string | undefined {
  return MISTAKES.find(([pattern]) => pattern.test(text.trimStart()))?.[1]
}

export function detectSyntax(text: string): Syntax | undefined {
  const start = text.trimStart()
  if (start.startsWith('<')) return 'xml'
  if (/^([{[]|\/[/*])/.test(start)) return 'json'
  return /\bb(zr|rz)_\w|\bsetup\s*\(/.test(start) ? 'python' : undefined
}

export function detectXmlFormat({ localName }: XmlTag): Format | undefined {
  if (localName === 'app') return 'bitbucket-app'
  return localName === 'info' ? 'nextcloud' : undefined
}

/** The three JSON formats share many fields, so each is recognized by fields of its own. */
export function detectJsonFormat(root: JsonField): Format | undefined {
  const has = (...names: [string, ...string[]]) => !root.get(...names).isAbsent
  const hasObject = (...names: string[]) => names.some((name) => root.get(name).isObject)

  if (has('slug') || (!has('key') && hasObject('routes', 'permissions', 'developer', 'locales'))) {
    return 'cozy'
  }
  if (has('vendor', 'contexts', 'apiVersion') || hasObject('modules', 'authentication')) {
    return 'connect'
  }
  if (has('modules', 'assets', 'webhooks', 'authentication')) return 'native'
  if (has('lifecycle', 'scopes')) return 'connect'
  return has('key', 'name') ? 'native' : undefined
}
