import type { Place } from './placed.ts'
import { type Complaint, quote } from './report.ts'

/** The blanks of common template engines, build tools and project generators. */
const BLANK =
  /\{\{[^{}]{1,100}\}\}\}?|\{%[^%]{1,100}%\}|<%[^%]{1,100}%>|<\?(?:php|=)|[$#]\{[^{}]{1,100}\}|<[A-Z][A-Z_]{3,40}>|@@?[\w.]{2,40}@@?|%%?[A-Z][A-Z_]{2,40}%%?|__[A-Z][A-Z_]{1,40}__/

export function findBlank(text: string): RegExpExecArray | undefined {
  return BLANK.exec(text) ?? undefined
}

export function unfilledTemplate(place: Place, blank: string): Complaint {
  return [
    place,
    'unfilled-template',
    `holds the placeholder ${quote(blank)}: this is an unfilled template`,
    'Fill it in, or use the descriptor that the built or running app gives out.',
  ]
}
