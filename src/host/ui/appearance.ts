import { type Appearance, TOKEN_NAMES, type Tokens } from '../../protocol/context.ts'

/** The page's look as frames are told it: the `--oriel-*` variables in force on `source`. */
export function readAppearance(source: HTMLElement, locale = navigator.language): Appearance {
  const style = getComputedStyle(source)
  const entries = TOKEN_NAMES.map((name) => [
    name,
    style.getPropertyValue(`--oriel-${name}`).trim(),
  ])
  const tokens: Tokens = Object.fromEntries(entries)
  return { theme: tokens['color-scheme'] === 'dark' ? 'dark' : 'light', tokens, locale }
}
