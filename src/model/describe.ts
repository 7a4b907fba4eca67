import type { Condition, FilePattern } from './condition.ts'

/** Describes conditions in words that can follow "only if". */
export const describeConditions = (conditions: Condition[]) =>
  conditions.map(describe).join(' and ')

export function describeFiles(pattern: FilePattern): string {
  return Object.entries(pattern)
    .map(([path, content]) =>
      content === null || path.endsWith('/') ? path : `${path} holding ${JSON.stringify(content)}`,
    )
    .join(' and ')
}

function describe(condition: Condition): string {
  const not = condition.invert ? 'not ' : ''
  if ('conditions' in condition) {
    return `${not}(${condition.conditions.map(describe).join(` ${condition.type} `)})`
  }
  const { condition: name, target, params } = condition
  if (name === 'has_files' && params?.files) {
    const files = describeFiles(params.files as FilePattern)
    return `the repository ${condition.invert ? 'lacks' : 'has'} ${files}`
  }
  const values = Object.values(params ?? {}).map((value) => JSON.stringify(value))
  const operands = target ? [target, ...values] : values
  return not + (operands.length > 0 ? `${name}(${operands.join(', ')})` : name)
}
