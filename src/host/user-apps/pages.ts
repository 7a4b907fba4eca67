import type { Asset } from '../../model/app.ts'

export function appliesTo({ pages }: Asset, path: string): boolean {
  return pages?.some((pattern) => matches(pattern, path)) ?? true
}

/** `*` matches any text. This avoids RegExp, so that an app's pattern cannot hang the page. */
function matches(pattern: string, path: string): boolean {
  const [first = '', ...middle] = pattern.split('*')
  const last = middle.pop()
  if (last === undefined) return path === first
  if (!path.startsWith(first)) return false

  let position = first.length
  for (const part of middle) {
    const found = path.indexOf(part, position)
    if (found < 0) return false
    position = found + part.length
  }
  return path.length - last.length >= position && path.endsWith(last)
}
