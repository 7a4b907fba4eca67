import type { SourceLocation } from './located.ts'
import { type Finding, quote } from './report.ts'

/** Matches a variable of a common template engine, build tool or project generator. */
const TEMPLATE_VARIABLE =
  /\{\{[^{}]{1,100}\}\}\}?|\{%[^%]{1,100}%\}|<%[^%]{1,100}%>|<\?(?:php|=)|[$#]\{[^{}]{1,100}\}|<[A-Z][A-Z_]{3,40}>|@@?[\w.]{2,40}@@?|%%?[A-Z][A-Z_]{2,40}%%?|__[A-Z][A-Z_]{1,40}__/

export function findTemplateVariable(text: string): RegExpExecArray | undefined {
  return TEMPLATE_VARIABLE.exec(text) ?? undefined
}

export function unfilledTemplate(location: SourceLocation, variable: string): Finding {
  return [
    location,
    'unfilled-template',
    `holds the placeholder ${quote(variable)}: this is an unfilled template`,
    'Fill it in, or use the descriptor that the built or running app gives out.',
  ]
}
