import { type Appearance, TOKEN_NAMES, type Tokens } from '../../protocol/context.ts'

/**
 * Reads the appearance that frames are given from the `--oriel-*` CSS variables on `source`. The
 * theme is dark if `--oriel-color-scheme` is `dark`.
 *
 * @example
 * ```ts
 * matchMedia('(prefers-color-scheme: dark)').onchange = () =>
 *   host.setAppearance(readAppearance(document.documentElement))
 * ```
 */
export function readAppearance(source: HTMLElement, locale = navigator.language): Appearance {
  const style = getComputedStyle(source)
  const entries = TOKEN_NAMES.map((name) => [
    name,
    style.getPropertyValue(`--oriel-${name}`).trim(),
  ])
  const tokens: Tokens = Object.fromEntries(entries)
  return { theme: tokens['color-scheme'] === 'dark' ? 'dark' : 'light', tokens, locale }
}
