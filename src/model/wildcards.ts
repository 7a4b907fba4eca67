// Apps write these patterns. They are matched without RegExp, so that none can hang a page or the
// server: the time is at most the pattern's length times the text's.

/** `*` matches any text. */
export function matchesText(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('*')
  const last = middle.pop()
  if (last === undefined) return text === first
  if (!text.startsWith(first)) return false

  let position = first.length
  for (const part of middle) {
    const found = text.indexOf(part, position)
    if (found < 0) return false
    position = found + part.length
  }
  return text.length - last.length >= position && text.endsWith(last)
}

/** Matches a path name by name. `**` matches any number of names, and `*` any text within one. */
export function matchesNames(pattern: string[], names: string[]): boolean {
  // Whether the parts so far match the first `count` names, for each `count`.
  let fits = [true, ...names.map(() => false)]
  for (const [index, part] of pattern.entries()) {
    const first = fits.indexOf(true)
    if (first < 0) return false
    // At the end, `**` is what a folder holds, and so not a file of the folder's name.
    const fewest = index === pattern.length - 1 ? first + 1 : first
    fits =
      part === '**'
        ? fits.map((_, count) => count >= fewest)
        : [false, ...names.map((name, count) => Boolean(fits[count]) && matchesText(part, name))]
  }
  return Boolean(fits.at(-1))
}
