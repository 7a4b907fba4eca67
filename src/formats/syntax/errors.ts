import { MAX_DESCRIPTOR_DEPTH, MAX_DESCRIPTOR_NODES } from '../../model/limits.ts'
import { wholeFile } from '../located.ts'
import type { Finding } from '../report.ts'
import { findTemplateVariable, unfilledTemplate } from '../template.ts'

export const tooLarge = (limit: string): Finding => [
  wholeFile(),
  'too-large',
  `is over the limit of ${limit}`,
  'Check that this is the right file. Images and long texts can be linked instead.',
]

export const tooManyNodes = () => tooLarge(`${MAX_DESCRIPTOR_NODES.toLocaleString('en')} values`)

export const tooDeep = (offset: number): Finding => [
  wholeFile(offset),
  'too-deep',
  `nests deeper than ${MAX_DESCRIPTOR_DEPTH} levels`,
  'Flatten it, or look for something that is opened and never closed.',
]

export const truncated = (text: string): Finding => [
  wholeFile(text.trimEnd().length),
  'truncated',
  'ends too early: it is truncated, or something is never closed',
  'Copy or download the whole file again, or close what is open.',
]

/** Describes a syntax error, or the unfilled template variable that caused it. */
export function malformed(text: string, offset: number, cause: string, hint: string): Finding {
  const start = Math.max(0, offset - 2)
  const variable = findTemplateVariable(text.slice(start, offset + 120))
  return variable && start + variable.index <= offset
    ? unfilledTemplate(wholeFile(start + variable.index), variable[0])
    : [wholeFile(offset), 'malformed', `is malformed ${cause}`, hint]
}
