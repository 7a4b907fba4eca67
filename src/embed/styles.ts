import tokens from '../host/styles/tokens.css?inline'
import { onStylesChange } from '../host/ui/appearance.ts'
import { element } from '../host/ui/dom.ts'
import type { Tokens } from '../protocol/context.ts'
import rules from './embed.css?inline'

export function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(text)
  return sheet
}

/** Constructed sheets need no CSP nonce. */
export const sheet = sheetOf(rules)

/** Gives the page the default tokens. The layer lets the page's own override them. */
export function addTokens(): void {
  document.adoptedStyleSheets.push(sheetOf(`@layer{${tokens}}`))
}

/**
 * Gives an element a shadow tree whose box inherits nothing from the page but the tokens. It keeps
 * one that the boot script has made.
 */
export function attachIsolatedRoot(host: HTMLElement): HTMLElement {
  const shadow = host.shadowRoot ?? host.attachShadow({ mode: 'open' })
  shadow.adoptedStyleSheets.push(sheet)
  return shadow.querySelector('div') ?? shadow.appendChild(element('div', { class: 'root' }))
}

/** Styles the overlays like `source`. They are at the end of the page, and inherit nothing of it. */
export function copyAppearance({ style }: HTMLElement, source: HTMLElement, tokens: Tokens): void {
  style.direction = getComputedStyle(source).direction
  for (const [name, value] of Object.entries(tokens)) style.setProperty(`--oriel-${name}`, value)
}

/** Calls `listener` when the theme may have changed: a stylesheet, an attribute or the system. */
export function onThemeChange(
  target: HTMLElement,
  listener: () => void,
  signal: AbortSignal,
): void {
  onStylesChange(listener, signal)
  const observer = new MutationObserver(listener)
  for (const observed of [document.documentElement, document.body, target])
    observer.observe(observed, { attributes: true })
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener, { signal })
  signal.addEventListener('abort', () => observer.disconnect())
}
