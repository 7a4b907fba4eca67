/** Lines of a file, counted from 1. Both ends are included. */
export interface LineRange {
  first: number
  last: number
}

/** `#L12` or `#L12-L20`. READMEs also hold other forges' forms, `#L12-20` and `#L12C3-L20C8`. */
const FRAGMENT = /^#L([1-9]\d*)(?:C\d+)?(?:-L?([1-9]\d*)(?:C\d+)?)?$/

export const linesBetween = (a: number, b: number): LineRange => ({
  first: Math.min(a, b),
  last: Math.max(a, b),
})

export function parseLineRange(fragment: string): LineRange | undefined {
  const [, from, to = from] = FRAGMENT.exec(fragment) ?? []
  return from ? linesBetween(Number(from), Number(to)) : undefined
}

export function formatLineRange({ first, last }: LineRange): string {
  return first === last ? `#L${first}` : `#L${first}-L${last}`
}
