import { MAX_DESCRIPTOR_DEPTH, MAX_DESCRIPTOR_NODES } from '../../model/limits.ts'
import { wholeFile } from '../placed.ts'
import type { Complaint } from '../report.ts'
import { findBlank, unfilledTemplate } from '../template.ts'

export const tooLarge = (limit: string): Complaint => [
  wholeFile(),
  'too-large',
  `is over the limit of ${limit}`,
  'Check that this is the right file. Images and long texts can be linked instead.',
]

export const tooManyNodes = () => tooLarge(`${MAX_DESCRIPTOR_NODES.toLocaleString('en')} values`)

export const tooDeep = (offset: number): Complaint => [
  wholeFile(offset),
  'too-deep',
  `nests deeper than ${MAX_DESCRIPTOR_DEPTH} levels`,
  'Flatten it, or look for something that is opened and never closed.',
]

export const truncated = (text: string): Complaint => [
  wholeFile(text.trimEnd().length),
  'truncated',
  'ends too early: it is truncated, or something is never closed',
  'Copy or download the whole file again, or close what is open.',
]

/** A syntax error, unless a template's blank is what the parser stumbled on. */
export function malformed(text: string, offset: number, cause: string, hint: string): Complaint {
  const start = Math.max(0, offset - 2)
  const blank = findBlank(text.slice(start, offset + 120))
  return blank && start + blank.index <= offset
    ? unfilledTemplate(wholeFile(start + blank.index), blank[0])
    : [wholeFile(offset), 'malformed', `is malformed ${cause}`, hint]
}
