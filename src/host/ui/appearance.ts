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

/**
 * Calls `listener` when the page's stylesheets may have changed the tokens: when one arrives, and
 * when a user app's is removed, or switched by its `pages`.
 */
export function onStylesChange(listener: () => void, signal?: AbortSignal): void {
  const onLoad = ({ target }: Event) => target instanceof HTMLLinkElement && listener()
  document.addEventListener('load', onLoad, { capture: true, signal })
  const observer = new MutationObserver(listener)
  observer.observe(document.documentElement, { childList: true })
  observer.observe(document, { subtree: true, attributeFilter: ['media'] })
  signal?.addEventListener('abort', () => observer.disconnect())
}
